# One day of a shop. It stands for your own program: it takes flags, runs once and prints a result.
BEGIN {
  srand(seed)
  demand = 100 + 20 * sqrt(-2 * log(1 - rand())) * cos(6.283185307 * rand())
  print "profit:", price * (demand < order ? demand : order) - cost * order
  print "sold out:", (demand > order)
}
