package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.risk.RiskModel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files of the user's own risk model, for the adaptive strategy. */
final class RiskOptions {
  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      description = "Use this annualised covariance matrix of the assets as the risk model.")
  private @Nullable Path covariance;

  @Option(
      names = "--exposures",
      paramLabel = "FILE",
      description = "Use a factor model with these exposures as the risk model.")
  private @Nullable Path exposures;

  @Option(
      names = "--factor-covariance",
      paramLabel = "FILE",
      description = "The annualised covariance matrix of the factors of --exposures.")
  private @Nullable Path factorCovariance;

  @Option(
      names = "--specific-risk",
      paramLabel = "FILE",
      description =
          "Each asset's annualised specific variance or volatility (default: a column of"
              + " --exposures).")
  private @Nullable Path specificRisk;

  @Option(
      names = "--risk-scale",
      paramLabel = "X",
      description =
          "Multiply the risk model's variances by this, such as 252 for a model of daily returns.")
  private @Nullable Double scale;

  /** Reads the model, if one is named. */
  Optional<RiskModel> model(SideFiles files) {
    boolean hasFactors = exposures != null || factorCovariance != null || specificRisk != null;
    if (covariance != null && hasFactors) {
      throw new InvalidInputException(
          "--covariance is a whole risk model: use it, or --exposures with its files, not both.");
    }
    if (covariance != null) {
      return Optional.of(scaled(files.covariance(covariance)));
    }
    if (exposures != null && factorCovariance != null) {
      Path specific = Objects.requireNonNullElse(specificRisk, exposures);
      return Optional.of(scaled(files.factorModel(exposures, factorCovariance, specific)));
    }
    if (hasFactors || scale != null) {
      throw new InvalidInputException(
          "The risk model is incomplete: give --covariance, or both --exposures and"
              + " --factor-covariance.");
    }
    return Optional.empty();
  }

  private RiskModel scaled(RiskModel model) {
    return scale == null ? model : model.scaled(Require.positive("--risk-scale", scale));
  }
}
