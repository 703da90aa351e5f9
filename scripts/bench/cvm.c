// The plain double loop of the Cramér-von Mises statistic. It reads n and then n values, and prints the best time in ms.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { LAGS = 3, REPEATS = 5 };

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  double *x = malloc(n * sizeof *x), best = INFINITY, total = 0;
  for (int t = 0; t < n; t++)
    if (scanf("%lf", x + t) != 1) return 1;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    clock_t start = clock();
    for (int t = LAGS; t < n; t++)
      for (int s = LAGS; s < t; s++) {
        double distance = 0;
        for (int j = 1; j <= LAGS; j++) distance += (x[t - j] - x[s - j]) * (x[t - j] - x[s - j]);
        total += x[t] * x[s] * exp(-distance / 2);
      }
    best = fmin(best, 1000.0 * (clock() - start) / CLOCKS_PER_SEC);
  }
  // Printing the sum keeps the compiler from dropping the loop.
  printf("%g %g\n", best, total);
  return 0;
}
