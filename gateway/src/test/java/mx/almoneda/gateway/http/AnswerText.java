package mx.almoneda.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collections;
import mx.almoneda.gateway.Api;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** All that a person could read in an answer, whatever it is packed in. */
public final class AnswerText {
    private AnswerText() {}

    public static String of(Api.Answer answer) {
        String type = answer.header("Content-Type");
        StringBuilder text = new StringBuilder();
        try {
            if (type.contains("pdf")) {
                try (PdfReader reader = new PdfReader(answer.bytes())) {
                    for (int page = 1; page <= reader.getNumberOfPages(); page++) {
                        text.append(new PdfTextExtractor(reader).getTextFromPage(page));
                    }
                }
            } else if (type.contains("spreadsheetml")) {
                try (ZipFile zip =
                        ZipFile.builder().setByteArray(answer.bytes()).get()) {
                    for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                        text.append(new String(zip.getInputStream(part).readAllBytes(), UTF_8));
                    }
                }
            } else if (type.contains("jose")) {
                text.append(
                        new String(Base64.getUrlDecoder().decode(answer.text().split("\\.", -1)[1]), UTF_8));
            } else {
                text.append(answer.text());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
