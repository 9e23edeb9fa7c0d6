"""Tables as people save them, stock.yml and report.yml."""
