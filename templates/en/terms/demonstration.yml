demonstration:
  title: "Demonstration on simulated data."
