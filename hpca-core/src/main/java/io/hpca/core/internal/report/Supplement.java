package io.hpca.core.internal.report;

import java.util.List;

/** A part that another module adds to the report of a comparison, as hpca-skew adds its study. */
public interface Supplement {
  /** The key of its object in the JSON. */
  String key();

  JsonObject json();

  List<ReportTable<?>> tables();

  List<String> notices();

  void addTo(Page page);
}
