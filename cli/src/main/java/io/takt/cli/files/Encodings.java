package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.core.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns bytes into text. */
final class Encodings {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    static final int SAMPLE_BYTES = 1 << 16;

    /** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private Encodings() {}

    static String decode(byte[] bytes, Optional<Charset> given, Consumer<String> warnings) {
        Optional<Charset> known = marked(bytes).or(() -> given).or(() -> unmarkedUtf16(bytes));
        Charset charset = known.orElse(UTF_8);
        String text = strictly(bytes, charset).orElseGet(() -> {
            if (known.isPresent() && !charset.equals(UTF_8)) {
                throw new InvalidInputException("is not valid " + charset + " text; name its encoding with --encoding");
            }
            return CodePages.guess(bytes, warnings);
        });
        requireText(text);
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    private static Optional<Charset> marked(byte[] bytes) {
        return MARKED.stream()
                .filter(charset -> startsWith(bytes, BYTE_ORDER_MARK.getBytes(charset)))
                .findFirst();
    }

    /** Digits and separators leave a zero in every other byte. */
    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        int length = Math.min(bytes.length, SAMPLE_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) * 4 <= length) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
    }

    static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static void requireText(String text) {
        int length = Math.min(text.length(), SAMPLE_BYTES);
        long controls = text.chars()
                .limit(length)
                .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c) && c != '\033')
                .count();
        if (controls > 1 + length / 50) {
            throw new InvalidInputException("is not text or a workbook; save it as CSV, XLSX or JSON");
        }
    }
}
