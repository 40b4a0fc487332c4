# Normand (1999). A test keeps this equal to examples/stroke.csv, from which Renjin's copy is made.
stroke <- data.frame(
  study = c(
    "Edinburgh", "Orpington-Mild", "Orpington-Moderate", "Orpington-Severe", "Montreal-Home",
    "Montreal-Transfer", "Newcastle", "Umea", "Uppsala"
  ),
  n1i = c(155, 31, 75, 18, 8, 57, 34, 110, 60),
  m1i = c(55, 27, 64, 66, 14, 19, 52, 21, 30),
  sd1i = c(47, 7, 17, 20, 8, 7, 45, 16, 27),
  n2i = c(156, 32, 71, 18, 13, 52, 33, 183, 52),
  m2i = c(75, 29, 119, 137, 18, 18, 41, 31, 23),
  sd2i = c(64, 4, 29, 48, 11, 4, 34, 27, 20),
  stringsAsFactors = FALSE
)
