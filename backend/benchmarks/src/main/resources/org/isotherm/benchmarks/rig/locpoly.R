# Kernel means and covariances by KernSmooth.
# Arguments: a file of little-endian doubles (z, then each output), rows, outputs, both bandwidths, grid points, repeats.
# Prints a line for each repeat: the seconds within locpoly, the seconds with forming the residuals and their products,
# the middle grid point, and the last output's variance there.
arguments <- commandArgs(trailingOnly = TRUE)
if (!requireNamespace("KernSmooth", quietly = TRUE)) quit(status = 3)
numbers <- as.numeric(arguments[-1])
rows <- numbers[1]
outputs <- numbers[2]
points <- numbers[5]

input <- file(arguments[1], "rb")
column <- function(unused) readBin(input, "double", rows, endian = "little")
z <- column()
x <- lapply(seq_len(outputs), column)
close(input)
ends <- range(z)

smooth <- function(y, bandwidth) {
  force(y)
  start <- Sys.time()
  fit <- KernSmooth::locpoly(z, y, degree = 0, bandwidth = bandwidth, gridsize = points, range.x = ends)
  seconds <<- seconds + as.numeric(Sys.time() - start, units = "secs")
  fit
}

for (attempt in seq_len(numbers[6])) {
  seconds <- 0
  begun <- Sys.time()
  residuals <- lapply(x, function(y) {
    mean <- smooth(y, numbers[3])
    y - approx(mean$x, mean$y, z, rule = 2)$y
  })
  for (j in seq_len(outputs)) for (k in seq_len(j)) covariance <- smooth(residuals[[j]] * residuals[[k]], numbers[4])
  whole <- as.numeric(Sys.time() - begun, units = "secs")
  middle <- (points + 1) %/% 2
  cat(sprintf("%.17g %.17g %.17g %.17g\n", seconds, whole, covariance$x[middle], covariance$y[middle]))
}
