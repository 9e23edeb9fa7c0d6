demonstration:
  title: "Démonstration sur des données simulées."
