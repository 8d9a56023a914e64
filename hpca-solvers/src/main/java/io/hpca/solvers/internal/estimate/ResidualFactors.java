package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.estimate.LeadingEigenvectors.Eigenpair;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A factor model of the correlations that are left once the market is taken out.
 *
 * <p>Statistical factors are the principal components that pass the Marchenko-Pastur edge, shrunk
 * by what noise adds to them. They find broad themes, such as energy against technology, but a
 * group of five railways is too small to pass. Peer factors find those. True correlations among
 * peers are positive and large, and noise is small and of either sign, so the square of the
 * positive part of a correlation keeps the first and all but removes the second. The peer factors
 * are the leading eigenvectors of the matrix of those squares.
 *
 * <p>Both kinds are found among the heaviest members, and every other asset is projected on them.
 * So the work is linear in the assets.
 */
final class ResidualFactors {
  private static final int MOST_ANCHORS = 512;
  private static final int MOST_STATISTICAL_FACTORS = 24;
  private static final int MOST_PEER_FACTORS = 64;

  /** The search for the peer factors needs room beyond their number. */
  private static final int PEER_SUBSPACE = 80;

  /**
   * A peer factor fades in while its eigenvalue rises this far above the cut-off. Under a sharp cut
   * factors would come and go from week to week, and each change would be traded on.
   */
  private static final double FADE = 0.3;

  /** The part of the statistical factors' correlation that is removed before squaring. */
  private static final double DEFLATION = 0.5;

  /** With it, a correlation of 2/3 stays what it is. */
  private static final double PEER_SCALE = 1.5;

  /** The power of its index weight by which an asset counts in the choice of peer factors. */
  private static final double SIZE_POWER = 0.4;

  /** Added to each asset's variance, which shrinks every correlation. */
  private static final double RIDGE = 0.25;

  private static final double LEAST_SPECIFIC_SHARE = 0.1;

  /** Loadings by factor and then by asset, for residuals of variance 1. */
  final double[][] statistical;

  final double[][] peers;
  final double[] specificVariances;

  /** For each factor, the mix of the anchors' correlations that gives an asset's loading. */
  private final double[][] statisticalMixes;

  private final double[][] peerMixes;

  /** The anchors' loadings on the statistical factors, by anchor and then by factor. */
  private final double[][] anchorLoadings;

  /**
   * Fits the model.
   *
   * @param standardised gives some assets' residuals by period and then by asset, weighted and
   *     scaled so that a complete column has length 1
   * @param effectivePeriods how many equally weighted periods the weighted ones are worth
   * @param indexWeights one for each asset
   */
  ResidualFactors(
      Function<int[], double[][]> standardised, double effectivePeriods, double[] indexWeights) {
    int assets = indexWeights.length;
    int[] heaviestFirst =
        IntStream.range(0, assets)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -indexWeights[i]))
            .mapToInt(i -> i)
            .toArray();
    int[] anchors = Arrays.copyOf(heaviestFirst, Math.min(assets, MOST_ANCHORS));
    double[][] residuals = standardised.apply(anchors);
    double[][] byAnchor = Matrices.transpose(residuals);
    double[][] correlations = Matrices.symmetricProduct(byAnchor, residuals);

    List<Eigenpair> broad = statisticalFactors(correlations, anchors.length / effectivePeriods);
    statisticalMixes = rows(broad, Eigenpair::vector);
    double[][] loadings = rows(broad, Eigenpair::image);
    anchorLoadings =
        loadings.length == 0 ? new double[anchors.length][0] : Matrices.transpose(loadings);
    double[][] affinities = affinities(correlations, loadings);
    for (int a = 0; a < anchors.length; a++) {
      // An asset's own variance is no sign of a group, so its closest peer stands in for it.
      affinities[a][a] = 0;
      affinities[a][a] = largest(affinities[a]);
    }
    double[] sizes =
        Arrays.stream(anchors)
            .mapToDouble(i -> Math.pow(indexWeights[i] * assets + 0.1, SIZE_POWER))
            .toArray();
    List<Eigenpair> narrow = peerFactors(affinities, sizes);
    peerMixes = Matrices.scaleColumns(rows(narrow, Eigenpair::vector), sizes);
    double[] perSize = Arrays.stream(sizes).map(size -> 1 / size).toArray();

    statistical = new double[statisticalMixes.length][assets];
    peers = new double[peerMixes.length][assets];
    scatter(loadings, anchors, statistical);
    scatter(Matrices.scaleColumns(rows(narrow, Eigenpair::image), perSize), anchors, peers);
    // In column order, a block's returns lie side by side in memory.
    Arrays.sort(heaviestFirst, anchors.length, assets);
    for (int from = anchors.length; from < assets; from += MOST_ANCHORS) {
      int[] block = Arrays.copyOfRange(heaviestFirst, from, Math.min(assets, from + MOST_ANCHORS));
      project(Matrices.product(byAnchor, standardised.apply(block)), block);
    }
    specificVariances = specificVariances(assets);
  }

  /** {@link Math#max} would be several times as slow, for its care of NaN and −0. */
  private static double largest(double[] affinities) {
    double largest = 0;
    for (double affinity : affinities) {
      if (affinity > largest) {
        largest = affinity;
      }
    }
    return largest;
  }

  /** Takes the ratio of assets to effective periods. */
  private static List<Eigenpair> statisticalFactors(double[][] correlations, double ratio) {
    double edge = Math.pow(1 + Math.sqrt(ratio), 2);
    return LeadingEigenvectors.of(correlations, MOST_STATISTICAL_FACTORS, 3).stream()
        .filter(pair -> pair.value() > edge)
        .map(pair -> pair.scaled(Math.sqrt(pair.value() - 1 - ratio) / pair.value()))
        .toList();
  }

  private static double[][] rows(List<Eigenpair> factors, Function<Eigenpair, double[]> part) {
    return factors.stream().map(part).toArray(double[][]::new);
  }

  /** From the anchors' correlations with some assets, and those assets' statistical loadings. */
  private double[][] affinities(double[][] correlations, double[][] loadings) {
    double[][] affinities = new double[correlations.length][];
    for (int a = 0; a < affinities.length; a++) {
      double[] row = correlations[a].clone();
      Vectors.addAll(row, Vectors.scaled(-DEFLATION, anchorLoadings[a]), loadings);
      for (int i = 0; i < row.length; i++) {
        double positive = Math.max(0, row[i]);
        row[i] = PEER_SCALE * positive * positive;
      }
      affinities[a] = row;
    }
    return affinities;
  }

  private static List<Eigenpair> peerFactors(double[][] affinities, double[] sizes) {
    double[][] weighted = Matrices.scaleColumns(affinities, sizes);
    Arrays.setAll(weighted, a -> Vectors.scaled(sizes[a], weighted[a]));
    List<Eigenpair> pairs = LeadingEigenvectors.of(weighted, PEER_SUBSPACE, 2);
    double firstDropped =
        pairs.size() > MOST_PEER_FACTORS ? pairs.get(MOST_PEER_FACTORS).value() : 0;
    // The matrix has negative eigenvalues too, which swamp a loading divided by a tiny one.
    double cutOff = Math.max(firstDropped, 1e-3 * pairs.get(0).value() + 1e-9);
    return pairs.stream()
        .filter(pair -> pair.value() > cutOff)
        .map(
            pair -> {
              double share = Math.min(1, (pair.value() / cutOff - 1) / FADE);
              return pair.scaled(Math.sqrt(share / pair.value()));
            })
        .toList();
  }

  private void project(double[][] correlations, int[] block) {
    double[][] loadings = Matrices.product(statisticalMixes, correlations);
    scatter(loadings, block, statistical);
    scatter(Matrices.product(peerMixes, affinities(correlations, loadings)), block, peers);
  }

  private static void scatter(double[][] source, int[] columns, double[][] target) {
    for (int f = 0; f < source.length; f++) {
      for (int i = 0; i < columns.length; i++) {
        target[f][columns[i]] = source[f][i];
      }
    }
  }

  private double[] specificVariances(int assets) {
    double[] broad = Matrices.columnSquares(statistical, assets);
    double[] narrow = Matrices.columnSquares(peers, assets);
    double[] rest = new double[assets];
    Arrays.setAll(rest, i -> Math.max(LEAST_SPECIFIC_SHARE, 1 + RIDGE - broad[i] - narrow[i]));
    return rest;
  }
}
