database:
  host: localhost # for development
  port: 5432
features: [search, "gift cards"]
