# A flight of 150 seats. Cheap tickets sell first, so some seats are kept for late, dear ones;
# and since some passengers never come, more tickets are sold than there are seats.

# Returns the revenue of one flight.
simulate <- function(limit, protected, compensation) {
  early <- min(rpois(1, 170), limit - protected)
  late <- min(rnbinom(1, mu = 35, size = 12), limit - early)
  present <- rbinom(1, early, 0.93) + rbinom(1, late, 0.85)
  120 * early + 380 * late - compensation * max(0, present - 150)
}

# The rest is the same for every model. For several outputs, let simulate return a named list.
answer <- function(request) {
  list(outputs = lapply(request$seeds, function(seed) {
    set.seed(seed %% .Machine$integer.max)  # R takes 31 bits, and Winnow's seeds have 53.
    do.call(simulate, c(request$variables, request$parameters))
  }))
}

input <- file("stdin", open = "r")
while (length(line <- readLines(input, n = 1)) > 0) {
  request <- jsonlite::parse_json(line, simplifyVector = TRUE)
  reply <- tryCatch(answer(request), error = function(e) list(error = conditionMessage(e)))
  writeLines(jsonlite::toJSON(reply, auto_unbox = TRUE, digits = I(17), na = "null"))
  flush(stdout())
}
