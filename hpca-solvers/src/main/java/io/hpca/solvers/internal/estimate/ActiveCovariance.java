package io.hpca.solvers.internal.estimate;

/**
 * The mean squared active return of weights w that sum to 1, in the factor form of {@link
 * RiskEstimate}. Every row has one column for each modelled asset.
 *
 * @param periods e, by period and then by asset
 * @param periodWeights p, each at least 0
 * @param factors F, the active loadings times the factor's root mean square
 * @param specificVariances d
 * @param indexWeights u
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on once, and never compared.
record ActiveCovariance(
    double[][] periods,
    double[] periodWeights,
    double[][] factors,
    double[] specificVariances,
    double[] indexWeights) {}
