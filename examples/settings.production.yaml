database:
  host: db.example.org
