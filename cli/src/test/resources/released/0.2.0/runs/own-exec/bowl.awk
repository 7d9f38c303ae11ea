BEGIN {
  noise = (seed % 1000) / 1000
  printf "{\"height\": %.6f, \"noise\": %.3f}\n", (x - 1.6) * (x - 1.6) + x * noise, noise
}
