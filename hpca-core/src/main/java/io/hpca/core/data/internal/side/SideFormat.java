package io.hpca.core.data.internal.side;

import io.hpca.core.data.DateOrder;
import io.hpca.core.data.internal.read.SizeLimits;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What settles the matters that a side file leaves open. Null leaves a matter unsettled.
 *
 * @param encoding the encoding of text that has no byte-order mark and is not UTF-8
 * @param sheet the name of a workbook's sheet
 * @param decimalMark the mark of a number such as 1.234, where no other number shows it
 * @param dateOrder the order of dates such as 01/02/2021, where no other date shows it
 * @param limits the most that is read
 */
public record SideFormat(
    @Nullable Charset encoding,
    @Nullable String sheet,
    @Nullable Character decimalMark,
    @Nullable DateOrder dateOrder,
    SizeLimits limits) {
  public static final SideFormat PLAIN =
      new SideFormat(null, null, null, null, SizeLimits.STANDARD);
}
