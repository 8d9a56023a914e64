package io.hpca.core.internal.math;

/**
 * The standard normal density φ, its cdf Φ, and the inverse Mills ratio m = φ/Φ.
 *
 * <p>Calibration evaluates m once for each return in each Newton step, so m and ln Φ come from
 * tables of Taylor polynomials: no exponential, no division. The coefficients follow from m′ = −m(t
 * + m) and (ln Φ)′ = m.
 */
public final class StandardNormal {
  public static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  /** √(2/π), the mean of |Z|. */
  public static final double MEAN_ABSOLUTE = 0.7978845608028654;

  private static final double LOWEST = -8;

  /** Above this, m and ln Φ are below 1e-17 in size. */
  private static final double HIGHEST = 9;

  private static final int CELLS_PER_UNIT = 16;
  private static final int CELLS = (int) ((HIGHEST - LOWEST) * CELLS_PER_UNIT) + 1;
  private static final int TERMS = 8;

  /**
   * Doubles of this size are whole cells apart, so adding it rounds, and the low bits count them.
   */
  private static final double SHIFT = 0x1.8p52 / CELLS_PER_UNIT;

  private static final long FIRST_CELL = Double.doubleToRawLongBits(SHIFT);

  /** A power of two, so that a mask keeps any cell within the table. */
  private static final int PADDED_CELLS = 2 * Integer.highestOneBit(CELLS);

  /** A table has a row of cells for each term. The extra line keeps rows apart in the cache. */
  private static final int ROW = PADDED_CELLS + 8;

  private static final double[] MILLS = new double[TERMS * ROW];
  private static final double[] LOG_CDF = new double[TERMS * ROW];
  private static final double[] INTERCEPTS = new double[CELLS];

  static {
    for (int cell = 0; cell < CELLS; cell++) {
      double t = LOWEST + (double) cell / CELLS_PER_UNIT;
      tabulate(cell, t);
      INTERCEPTS[cell] = LOG_CDF[cell] - t * MILLS[cell];
    }
  }

  private StandardNormal() {}

  /** φ(x), to a few units in the last place. */
  public static double density(double x) {
    if (Math.abs(x) > 40) {
      return 0;
    }
    // The square of a float is exact in a double, so the large part of the exponent is not rounded.
    double head = (float) x;
    return Math.exp(-head * head / 2) * Math.exp((head - x) * (head + x) / 2) * (MEAN_ABSOLUTE / 2);
  }

  /** Φ(x), with relative accuracy in the lower tail. */
  public static double cdf(double x) {
    return x <= 0 ? density(x) / inverseMills(x) : 1 - density(x) / inverseMills(-x);
  }

  /** ln Φ(t): relative accuracy below 0, absolute accuracy above. */
  public static double logCdf(double t) {
    if (t >= LOWEST) {
      return t < HIGHEST ? lookUp(LOG_CDF, t) : 0;
    }
    return -t * t / 2 - HALF_LOG_TWO_PI - Math.log(hazard(-t));
  }

  /** φ(t)/Φ(t): relative accuracy below 0, absolute accuracy above. */
  public static double inverseMills(double t) {
    if (t >= LOWEST) {
      return t < HIGHEST ? lookUp(MILLS, t) : 0;
    }
    return hazard(-t);
  }

  /**
   * Writes {@link #inverseMills(double)} of the first {@code count} arguments, to the same digits.
   * Two short loops without a branch overlap far better than one long chain for each value.
   *
   * @param cells a buffer of that length or more
   */
  public static void inverseMills(double[] arguments, double[] ratios, double[] cells, int count) {
    for (int i = 0; i < count; i++) {
      double cell = cell(arguments[i]);
      cells[i] = cell;
      ratios[i] = offset(arguments[i], cell);
    }
    long cellBits = 0;
    for (int i = 0; i < count; i++) {
      long cell = Double.doubleToRawLongBits(cells[i]);
      cellBits |= cell - 1;
      ratios[i] = polynomial(MILLS, (int) cell & (PADDED_CELLS - 1), ratios[i]);
    }
    // Cells 1 to 256 lie wholly within the table, and any other sets a higher bit.
    if ((cellBits ^ FIRST_CELL) >>> 8 != 0) {
      for (int i = 0; i < count; i++) {
        if (!(arguments[i] >= LOWEST && arguments[i] < HIGHEST)) {
          ratios[i] = inverseMills(arguments[i]);
        }
      }
    }
  }

  /** The tabulated point nearest to t, at which the tangent of ln Φ is ready. */
  public static int tangentNear(double t) {
    return Math.max(0, Math.min(CELLS - 1, (int) Double.doubleToRawLongBits(cell(t))));
  }

  public static double tangentSlope(int tangent) {
    return MILLS[tangent];
  }

  /** The tangent's value at 0. */
  public static double tangentIntercept(int tangent) {
    return INTERCEPTS[tangent];
  }

  private static double lookUp(double[] table, double t) {
    double cell = cell(t);
    return polynomial(table, (int) Double.doubleToRawLongBits(cell), offset(t, cell));
  }

  private static double cell(double t) {
    return (t - LOWEST) + SHIFT;
  }

  /** How far t lies from its cell's centre. */
  private static double offset(double t, double cell) {
    return t - (cell - (SHIFT - LOWEST));
  }

  private static double polynomial(double[] table, int at, double h) {
    double h2 = h * h;
    // Pairs of terms are independent of each other, so the processor overlaps them.
    double low = table[at + ROW] * h + h2 * (table[at + 2 * ROW] + table[at + 3 * ROW] * h);
    double high =
        table[at + 4 * ROW]
            + table[at + 5 * ROW] * h
            + h2 * (table[at + 6 * ROW] + table[at + 7 * ROW] * h);
    return table[at] + (low + h2 * h2 * high);
  }

  private static void tabulate(int at, double t) {
    double ratio = hazard(Math.abs(t));
    double tail = density(t) / ratio;
    MILLS[at] = t < 0 ? ratio : density(t) / (1 - tail);
    LOG_CDF[at] = t < 0 ? Math.log(tail) : Math.log1p(-tail);
    for (int n = 0; n + 1 < TERMS; n++) {
      double product = t * MILLS[at + n * ROW] + (n > 0 ? MILLS[at + (n - 1) * ROW] : 0);
      for (int j = 0; j <= n; j++) {
        product += MILLS[at + j * ROW] * MILLS[at + (n - j) * ROW];
      }
      MILLS[at + (n + 1) * ROW] = -product / (n + 1);
      LOG_CDF[at + (n + 1) * ROW] = MILLS[at + n * ROW] / (n + 1);
    }
  }

  /** φ(x)/Φ(−x) for x ≥ 0, by Laplace's continued fraction. */
  private static double hazard(double x) {
    if (x < 1) {
      // The fraction needs about (20/x)² terms, so near 0 the power series of Φ takes over.
      double series = 0;
      for (int n = 41; n > 1; n -= 2) {
        series = x * x / n * (1 + series);
      }
      return 1 / (0.5 / density(x) - x * (1 + series));
    }
    double value = x;
    for (int n = 16 + (int) (500 / (x * x)); n > 0; n--) {
      value = x + n / value;
    }
    return value;
  }
}
