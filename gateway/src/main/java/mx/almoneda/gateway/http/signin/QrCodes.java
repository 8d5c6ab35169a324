package mx.almoneda.gateway.http.signin;

import static java.util.stream.Collectors.joining;

import io.nayuki.qrcodegen.QrCode;
import java.util.List;
import java.util.stream.IntStream;

/** A QR code as data, which a page can draw without fetching or parsing an image. */
final class QrCodes {
    private QrCodes() {}

    /** From the top, with 1 for a dark module and 0 for a light one, and without the quiet zone. */
    static List<String> rows(String text) {
        QrCode code = QrCode.encodeText(text, QrCode.Ecc.MEDIUM);
        return IntStream.range(0, code.size)
                .mapToObj(y -> IntStream.range(0, code.size)
                        .mapToObj(x -> code.getModule(x, y) ? "1" : "0")
                        .collect(joining()))
                .toList();
    }
}
