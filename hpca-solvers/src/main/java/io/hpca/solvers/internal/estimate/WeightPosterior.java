package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The posterior mean of index weights u, given that G·u is noise and that each weight is
 * log-normal.
 *
 * <p>With more assets than periods, many u fit. A ridge picks the flattest, which misses the few
 * giants that lead a real index, and a log-normal prior allows for them. The method is expectation
 * propagation: each weight's prior is replaced by a normal stand-in, the normal model is solved
 * exactly, and each stand-in is refitted to what the other weights and the true prior say. The
 * noise is estimated on the way, with Student's t so that a wrong price does little harm. Only
 * matrices of periods by periods are factorized.
 */
final class WeightPosterior {
  /** The standard deviation of the logarithm of a weight, about that of the large indices. */
  private static final double SPREAD = 1.4;

  /** Further rounds fit the window better, and later periods no better. */
  private static final int ROUNDS = 4;

  private static final double DAMPING = 0.7;
  private static final double DEGREES_OF_FREEDOM = 4;

  /** The prior is a mixture of normals, centred at these standard scores of the logarithm. */
  private static final double[] SCORES = {
    -2.5, -1.85, -1.2, -0.55, 0.1, 0.75, 1.4, 2.05, 2.7, 3.35, 4
  };

  private static final double[] MULTIPLES =
      Arrays.stream(SCORES).map(z -> Math.exp(SPREAD * z - SPREAD * SPREAD / 2)).toArray();

  /** A normal's deviation over its centre, at which neighbours overlap and few weights are < 0. */
  private static final double WIDTH = 0.4;

  /**
   * The regression.
   *
   * @param rows G, by period and then by asset, with noise of about equal variance
   * @param intercepts for each row, the deviation of a term that all rows share
   * @param missingVariances for each row, the noise that each asset without a return adds for a
   *     weight of 1; empty if none is missing
   * @param presence how much of the window each asset was there for
   * @param priorMeans above 0, and summing to 1
   * @param noise a first guess at a row's noise variance
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on once, and never compared.
  record Regression(
      double[][] rows,
      double[] intercepts,
      double[][] missingVariances,
      double[] presence,
      double[] priorMeans,
      double noise) {}

  private final Regression regression;
  private final int periods;

  /** G, and then the row that fixes the weights' total. */
  private final double[][] rows;

  private final double[][] columns;
  private final double total;
  private final double[] standInMeans;
  private final double[] standInVariances;

  /** By period, the factor by which an outlier's noise is raised. */
  private final double[] inflations;

  private final double[] means;
  private double noise;

  private WeightPosterior(Regression regression) {
    this.regression = regression;
    periods = regression.rows.length;
    rows = Arrays.copyOf(regression.rows, periods + 1);
    // A newcomer's column is mostly 0. In a plain total it would draw weight as a perfect fit.
    rows[periods] = regression.presence;
    columns = Matrices.transpose(rows);
    means = regression.priorMeans.clone();
    total = Vectors.dot(regression.presence, means, means.length);
    standInMeans = means.clone();
    standInVariances = Arrays.stream(means).map(m -> m * m * Math.expm1(SPREAD * SPREAD)).toArray();
    inflations = new double[periods];
    Arrays.fill(inflations, 1);
    noise = regression.noise;
  }

  /** The weights, at least 0 and summing to 1. */
  static double[] mean(Regression regression) {
    return mean(regression, ROUNDS);
  }

  /** The same under the first stand-ins, which is a ridge regression and much quicker. */
  static double[] roughMean(Regression regression) {
    return mean(regression, 1);
  }

  private static double[] mean(Regression regression, int rounds) {
    var posterior = new WeightPosterior(regression);
    for (int round = 1; round <= rounds; round++) {
      posterior.update(round == rounds);
    }
    double[] weights = Arrays.stream(posterior.means).map(mean -> Math.max(0, mean)).toArray();
    return Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
  }

  private void update(boolean isLast) {
    double[] noises = noises();
    double[][] whitener = inverseRoot(covariance(noises));
    double[] surprises = Vectors.scaled(-1, Vectors.dots(rows, standInMeans));
    surprises[periods] += total;
    double[] multipliers = new double[rows.length];
    for (double[] row : whitener) {
      Vectors.add(multipliers, Vectors.dot(row, surprises, row.length), row);
    }
    double[] slopes = Matrices.combination(multipliers, rows);
    Arrays.setAll(means, i -> standInMeans[i] + standInVariances[i] * slopes[i]);
    if (!isLast) {
      updateNoise(noises, multipliers, whitener);
      double[] precisions = Matrices.columnSquares(Matrices.product(whitener, rows), means.length);
      for (int i = 0; i < means.length; i++) {
        refitStandIn(i, slopes[i], precisions[i]);
      }
    }
  }

  private double[] noises() {
    double[] squares = Arrays.stream(means).map(mean -> mean * mean).toArray();
    double[] noises = new double[periods];
    for (int t = 0; t < periods; t++) {
      double[] missing = regression.missingVariances[t];
      noises[t] = inflations[t] * (noise + Vectors.dot(missing, squares, missing.length));
    }
    return noises;
  }

  /** Of the rows' values under the stand-ins. */
  private DMatrixRMaj covariance(double[] noises) {
    double[][] covariance =
        Matrices.symmetricProduct(Matrices.scaleColumns(rows, standInVariances), columns);
    for (int t = 0; t < periods; t++) {
      Vectors.add(covariance[t], regression.intercepts[t], regression.intercepts);
      // An index that the assets give exactly has no noise, and would leave the matrix singular.
      covariance[t][t] += Math.max(noises[t], 1e-10 * covariance[t][t]);
    }
    return new DMatrixRMaj(covariance);
  }

  /** L⁻¹ for the Cholesky factor L, as rows that end at the diagonal. */
  private static double[][] inverseRoot(DMatrixRMaj covariance) {
    int size = covariance.numRows;
    var cholesky = DecompositionFactory_DDRM.chol(size, true);
    if (!cholesky.decompose(covariance)) {
      throw new IllegalStateException("A positive definite matrix had no Cholesky factor.");
    }
    double[] root = cholesky.getT(null).data;
    TriangularSolver_DDRM.invertLower(root, size);
    double[][] inverse = new double[size][];
    Arrays.setAll(inverse, t -> Arrays.copyOfRange(root, t * size, t * size + t + 1));
    return inverse;
  }

  /** MacKay's step toward the noise that makes the window most likely. */
  private void updateNoise(double[] noises, double[] multipliers, double[][] whitener) {
    double expected = 0;
    for (double[] row : whitener) {
      expected += Vectors.dot(row, row, Math.min(periods, row.length));
    }
    double ratio = Vectors.dot(multipliers, multipliers, periods) / expected;
    noise = Math.max(noise * ratio, 1e-12 * regression.noise);
    for (int t = 0; t < periods; t++) {
      double square = multipliers[t] * multipliers[t] * noises[t] * inflations[t];
      inflations[t] = (DEGREES_OF_FREEDOM + square) / (DEGREES_OF_FREEDOM + 1);
    }
  }

  private void refitStandIn(int asset, double slope, double precision) {
    if (!(precision > 0)) {
      return;
    }
    // What the data and the other weights say of this one, with its own stand-in taken out.
    double oldVariance = standInVariances[asset];
    double dataVariance = Math.max(1 / precision - oldVariance, 1e-6 * oldVariance);
    double dataMean = standInMeans[asset] + slope / precision;
    double prior = regression.priorMeans[asset];
    Moments exact = underTruePrior(prior, dataMean, dataVariance);
    // The prior is not log-concave, so the match can ask for a stand-in of negative variance.
    double variance = Math.min(exact.variance, 0.9 * dataVariance);
    double mean = Math.max(exact.mean, 0.02 * prior);
    double newVariance =
        Math.min(1 / (1 / variance - 1 / dataVariance), Math.pow(Math.max(mean, prior), 2));
    double newMean = mean + newVariance * (mean - dataMean) / dataVariance;
    double kept = (1 - DAMPING) / oldVariance;
    double added = DAMPING / newVariance;
    standInMeans[asset] = (kept * standInMeans[asset] + added * newMean) / (kept + added);
    standInVariances[asset] = 1 / (kept + added);
  }

  private record Moments(double mean, double variance) {}

  private static Moments underTruePrior(double prior, double dataMean, double dataVariance) {
    double[] logs = new double[SCORES.length];
    double[] centres = new double[SCORES.length];
    double[] variances = new double[SCORES.length];
    double most = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < SCORES.length; c++) {
      double centre = prior * MULTIPLES[c];
      double own = WIDTH * WIDTH * centre * centre;
      double both = own + dataVariance;
      double distance = dataMean - centre;
      logs[c] = -(SCORES[c] * SCORES[c] + distance * distance / both + Math.log(both)) / 2;
      centres[c] = centre + distance * own / both;
      variances[c] = own * dataVariance / both;
      most = Math.max(most, logs[c]);
    }
    double[] shares = new double[SCORES.length];
    double sum = 0;
    for (int c = 0; c < SCORES.length; c++) {
      shares[c] = Math.exp(logs[c] - most);
      sum += shares[c];
    }
    double mean = Vectors.dot(shares, centres, shares.length) / sum;
    double variance = 0;
    for (int c = 0; c < SCORES.length; c++) {
      variance += shares[c] / sum * (variances[c] + (centres[c] - mean) * (centres[c] - mean));
    }
    return new Moments(mean, variance);
  }
}
