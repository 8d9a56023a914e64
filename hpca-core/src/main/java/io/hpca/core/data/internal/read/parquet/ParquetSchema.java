package io.hpca.core.data.internal.read.parquet;

import com.google.common.collect.Iterables;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.parquet.Metadata.Field;
import io.hpca.core.data.internal.read.parquet.Metadata.Footer;
import io.hpca.core.data.internal.read.parquet.Metadata.Repetition;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The flat columns of a file, in the order in which its writer shows them. */
final class ParquetSchema {
  private static final Pattern PANDAS_INDEX = Pattern.compile("\"index_columns\":\\s*\\[([^]]*)]");
  private static final Pattern UNNAMED_INDEX = Pattern.compile("__index_level_\\d+__");
  private static final Pattern ZONE =
      Pattern.compile(
          "(?<=[\0\"])(?:[A-Z][A-Za-z]{1,12}/[\\w/+-]{2,30}|[+-][01]\\d:[0-5]\\d)(?=[\0\"])");

  /**
   * A column to read.
   *
   * @param name its name, or empty for an index of pandas without one
   * @param chunk its position among the chunks of a row group
   * @param type what its values mean
   * @param nullable whether its pages say which values are null
   */
  record Column(String name, int chunk, ColumnType type, boolean nullable) {}

  private ParquetSchema() {}

  static List<Column> columns(Footer file, String source, NoticeSink notices) {
    String pandas = file.properties().getOrDefault("pandas", "");
    Matcher index = PANDAS_INDEX.matcher(pandas);
    String indexNames = index.find() ? index.group(1) : "";
    ZoneId zone = zone(pandas, file.properties().getOrDefault("ARROW:schema", ""));
    var leading = new ArrayList<Column>();
    var others = new ArrayList<Column>();
    var skipped = new ArrayList<String>();
    int chunk = 0;
    long nestedLeft = 0;
    for (Field field : Iterables.skip(file.schema(), 1)) {
      boolean isLeaf = field.children() == 0;
      String name = field.name();
      if (nestedLeft > 0) {
        nestedLeft--;
      } else if (isLeaf
          && field.repetition() != Repetition.REPEATED
          && ColumnType.isReadable(field)) {
        // pandas stores its index last, and shows it first.
        (indexNames.contains('"' + name + '"') ? leading : others)
            .add(
                new Column(
                    UNNAMED_INDEX.matcher(name).matches() ? "" : name,
                    chunk,
                    new ColumnType(field, zone),
                    field.repetition() == Repetition.OPTIONAL));
      } else {
        skipped.add(name);
      }
      nestedLeft += field.children();
      chunk += isLeaf ? 1 : 0;
    }
    if (!skipped.isEmpty()) {
      notices.skipped(
          source
              + ": skipped the columns that are nested, or hold no numbers, dates or text ("
              + Excerpts.list(skipped)
              + ").");
    }
    leading.addAll(others);
    return leading;
  }

  /**
   * Parquet stores instants in UTC, where midnight in Tokyo is the day before. pandas and Polars
   * keep the zone's name in their own schemas, in JSON and in a flat buffer, where it stands as
   * plain text.
   */
  private static ZoneId zone(String pandas, String arrow) {
    String schemas =
        pandas + new String(Base64.getMimeDecoder().decode(arrow), StandardCharsets.ISO_8859_1);
    Set<String> known = ZoneId.getAvailableZoneIds();
    List<String> zones =
        ZONE.matcher(schemas)
            .results()
            .map(MatchResult::group)
            .filter(name -> name.contains(":") || known.contains(name))
            .distinct()
            .toList();
    return zones.size() == 1 ? ZoneId.of(zones.get(0)) : ZoneOffset.UTC;
  }
}
