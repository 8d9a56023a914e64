package io.hpca.core.data.internal.read;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of a file's bytes. Null leaves a matter to the file.
 *
 * @param encoding the encoding of text that has no byte-order mark
 * @param separator what stands between the cells of a text file
 * @param sheet the name of a workbook's sheet
 * @param sheetSetting the setting that names this file's sheet
 */
public record FileFormat(
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable String sheet,
    ReaderSetting sheetSetting) {}
