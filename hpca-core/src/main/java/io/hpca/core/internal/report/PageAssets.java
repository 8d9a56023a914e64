package io.hpca.core.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * The styles and scripts that a page carries inside itself. The build unpacks uPlot beside ours.
 */
final class PageAssets {
  private PageAssets() {}

  static String styles(boolean withCharts) {
    return (withCharts ? read("uplot/uPlot.min.css") + "\n" : "") + read("report.css");
  }

  /** uPlot under its licence notice, then our own scripts. */
  static String scripts() {
    return String.join(
        "\n",
        "/*! uPlot\n\n" + read("uplot/LICENSE") + "*/",
        read("uplot/uPlot.iife.min.js"),
        read("charts.js"),
        read("holdings.js"));
  }

  private static String read(String name) {
    try (InputStream stream = PageAssets.class.getResourceAsStream(name)) {
      if (stream == null) {
        throw new IllegalStateException(
            name + " is missing from hpca-core: rebuild it with Maven.");
      }
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
