# One day of a shop. Put your own simulation in simulate. Needs the package jsonlite.

# Runs one replication. It gets the study's variables and parameters by name; the seed is set.
simulate <- function(order, price, cost) {
  demand <- rnorm(1, 100, 20)
  list(profit = price * min(order, demand) - cost * order, soldOut = as.numeric(demand > order))
}

# The rest is the same for every model.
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
