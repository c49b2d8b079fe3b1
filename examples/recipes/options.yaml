summary: Copy the database to a folder
options:
  - { name: target, default: /tmp, help: Where the copy goes }
  - { name: keep, default: 7, help: How many old copies stay }
