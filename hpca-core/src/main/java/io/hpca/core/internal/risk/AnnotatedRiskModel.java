package io.hpca.core.internal.risk;

import io.hpca.core.data.Returns;
import io.hpca.core.risk.FactorModel;
import io.hpca.core.risk.RiskModel;
import java.util.List;
import java.util.function.Function;

/** A risk model whose notices come from elsewhere, such as the reading of its files. */
public record AnnotatedRiskModel(RiskModel model, Function<Returns, List<String>> annotations)
    implements RiskModel {
  @Override
  public FactorModel asOf(Returns window) {
    return model.asOf(window);
  }

  @Override
  public List<String> notices(Returns window) {
    return annotations.apply(window);
  }
}
