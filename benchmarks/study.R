# Prints the seconds that rpact, once warm, takes for the exact size at each point of a grid.
suppressMessages(library(rpact))
points <- read.csv(commandArgs(trailingOnly = TRUE)[1])

size <- function(goal, expected) {
  getSampleSizeRates(
    groups = 1, normalApproximation = FALSE,
    thetaH0 = goal, pi1 = expected, alpha = 0.025, sided = 1, beta = 0.2
  )$nFixed
}

for (i in 1:5) size(0.7, 0.85)
cat(system.time(mapply(size, points$goal, points$expected))[["elapsed"]])
