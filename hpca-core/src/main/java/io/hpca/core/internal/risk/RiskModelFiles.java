package io.hpca.core.internal.risk;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.side.MatrixFile;
import io.hpca.core.data.internal.side.MatrixFile.NamedMatrix;
import io.hpca.core.data.internal.side.SideFormat;
import io.hpca.core.data.internal.side.SideTable;
import io.hpca.core.data.internal.side.Snapshots;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.Names;
import io.hpca.core.risk.FactorModel;
import io.hpca.core.risk.RiskModel;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a covariance matrix, or the three parts of a factor model, each dated or not. */
public final class RiskModelFiles {
  private static final Pattern SPECIFIC =
      Pattern.compile("(?i)(spec(ific)?|idio(syncratic)?|residual|s)?.?(var|risk|vol|sd|std).*");

  /** Residual volatility is also a style factor, so among exposures only these are specific. */
  private static final Pattern SURELY_SPECIFIC =
      Pattern.compile("(?i)(spec(ific)?|idio(syncratic)?).?(var|risk|vol|sd|std).*");

  private static final Pattern VARIANCE = Pattern.compile("(?i).*var.*");

  private record Part(String source, NavigableMap<LocalDate, NamedMatrix> matrices) {
    NamedMatrix on(LocalDate date) {
      return Objects.requireNonNull(matrices.floorEntry(date)).getValue();
    }
  }

  private final SideFormat format;
  private final Set<String> notices = new LinkedHashSet<>();

  public RiskModelFiles(SideFormat format) {
    this.format = format;
  }

  public RiskModel covariance(Path file) {
    Part part = read(file, "asset,AAPL,MSFT,…");
    return byDate(
        List.of(part),
        date -> {
          List<String> assets = names(part.on(date));
          return FactorModel.ofCovariance(assets, symmetric(part.on(date), assets));
        });
  }

  public RiskModel factorModel(Path exposures, Path factorCovariance, Path specificRisk) {
    Part exposed = read(exposures, "asset,market,size,…");
    Part factors = read(factorCovariance, "factor,market,size,…");
    Part specific =
        specificRisk.equals(exposures) ? exposed : read(specificRisk, "asset,specific variance");
    return byDate(
        List.of(exposed, factors, specific),
        date -> {
          List<String> assets = List.copyOf(exposed.on(date).rows().keySet());
          List<String> names = names(factors.on(date));
          return FactorModel.of(
              assets,
              names,
              exposures(exposed.on(date), assets, names),
              symmetric(factors.on(date), names),
              specificVariances(specific.on(date), assets));
        });
  }

  private Part read(Path file, String header) {
    SideTable table = SideTable.read(file, format, (kind, text) -> notices.add(text));
    return new Part(table.source(), MatrixFile.read(table, header));
  }

  /** A model for each date on which a part changes, from the first on which all are known. */
  private RiskModel byDate(List<Part> parts, Function<LocalDate, FactorModel> modelOn) {
    var dates = new TreeSet<LocalDate>();
    parts.forEach(part -> dates.addAll(part.matrices.keySet()));
    parts.forEach(part -> dates.headSet(part.matrices.firstKey()).clear());
    var models = new TreeMap<LocalDate, FactorModel>();
    for (LocalDate date : dates) {
      try {
        models.put(date, modelOn.apply(date));
      } catch (InvalidInputException fault) {
        String files =
            parts.stream().map(Part::source).distinct().collect(Collectors.joining(", "));
        String when = date.equals(Snapshots.UNDATED) ? "" : " on " + date;
        throw new InvalidInputException(files + when + ": " + fault.getMessage(), fault);
      }
    }
    RiskModel model =
        dates.first().equals(Snapshots.UNDATED)
            ? models.firstEntry().getValue()
            : RiskModel.of(models);
    List<String> ofFiles = List.copyOf(notices);
    return new AnnotatedRiskModel(
        model, window -> Stream.concat(ofFiles.stream(), model.notices(window).stream()).toList());
  }

  /** The names of a square matrix, which its rows and columns must share. */
  private static List<String> names(NamedMatrix matrix) {
    List<String> names = List.copyOf(matrix.rows().keySet());
    Map<String, String> rowOfColumn = NameMatcher.of(names).matchAll(matrix.columns().keySet());
    Set<String> odd = new LinkedHashSet<>(names);
    rowOfColumn.values().forEach(odd::remove);
    odd.addAll(without(matrix.columns().keySet(), rowOfColumn.keySet()));
    if (!odd.isEmpty()) {
      throw new InvalidInputException(
          "The covariance matrix has a row or a column, but not both, for %s: make it square."
              .formatted(Names.some(odd)));
    }
    return names;
  }

  /** One triangle is enough. */
  private static double[][] symmetric(NamedMatrix matrix, List<String> names) {
    int[] columns = places(matrix.columns(), names);
    double[][] full = new double[names.size()][names.size()];
    for (int i = 0; i < full.length; i++) {
      for (int j = 0; j < full.length; j++) {
        double value = matrix.values()[i][columns[j]];
        full[i][j] = Double.isNaN(value) ? matrix.values()[j][columns[i]] : value;
        if (Double.isNaN(full[i][j])) {
          throw new InvalidInputException(
              "The covariance of %s and %s is missing: give it, as 0 if they are uncorrelated."
                  .formatted(names.get(i), names.get(j)));
        }
      }
    }
    return full;
  }

  private static double[][] exposures(
      NamedMatrix matrix, List<String> assets, List<String> factors) {
    Set<String> headings = matrix.columns().keySet();
    List<String> unknown = without(headings, NameMatcher.of(factors).matchAll(headings).keySet());
    unknown.removeIf(SURELY_SPECIFIC.asMatchPredicate());
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          "The factor covariance lacks %s: add each, or remove its exposures."
              .formatted(Names.some(unknown)));
    }
    int[] columns = places(matrix.columns(), factors);
    double[][] exposures = new double[assets.size()][factors.size()];
    for (int i = 0; i < exposures.length; i++) {
      for (int f = 0; f < columns.length; f++) {
        double value = columns[f] < 0 ? Double.NaN : matrix.values()[i][columns[f]];
        if (Double.isNaN(value) && !matrix.isSparse()) {
          throw new InvalidInputException(
              "The exposure of %s to %s is missing: give it, as 0 if there is none."
                  .formatted(assets.get(i), factors.get(f)));
        }
        exposures[i][f] = Double.isNaN(value) ? 0 : value;
      }
    }
    return exposures;
  }

  private static double[] specificVariances(NamedMatrix matrix, List<String> assets) {
    String heading = specificHeading(matrix.columns().keySet());
    int column = places(matrix.columns(), List.of(heading))[0];
    boolean isVariance = VARIANCE.matcher(heading).matches();
    int[] rows = places(matrix.rows(), assets);
    double[] variances = new double[rows.length];
    List<String> lacking = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      double value = rows[i] < 0 ? Double.NaN : matrix.values()[rows[i]][column];
      if (Double.isNaN(value)) {
        lacking.add(assets.get(i));
      } else {
        Require.nonNegative("The specific risk of " + assets.get(i), value);
        variances[i] = isVariance ? value : value * value;
      }
    }
    if (!lacking.isEmpty()) {
      throw new InvalidInputException(
          "The specific risk of %s is missing: add it, or remove the exposures."
              .formatted(Names.some(lacking)));
    }
    return variances;
  }

  /** The heading must say which it is, since a variance and a volatility can look alike. */
  private static String specificHeading(Set<String> headings) {
    return Stream.of(SURELY_SPECIFIC, SPECIFIC)
        .map(pattern -> headings.stream().filter(pattern.asMatchPredicate()).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "No single column holds the specific risk: head one specific variance or"
                        + " specific volatility."));
  }

  /** Each name's place, by any spelling that matches, or −1. */
  private static int[] places(Map<String, Integer> known, List<String> names) {
    Map<String, String> matches = NameMatcher.of(known.keySet()).matchAll(names);
    return names.stream()
        .mapToInt(
            name -> matches.containsKey(name) ? known.getOrDefault(matches.get(name), -1) : -1)
        .toArray();
  }

  private static List<String> without(Collection<String> names, Set<String> dropped) {
    List<String> rest = new ArrayList<>(names);
    rest.removeAll(dropped);
    return rest;
  }
}
