package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.core.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mozilla.universalchardet.Constants;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns bytes into text. A guess is always announced, since it can change the spelling of ids. */
final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final int SAMPLE_BYTES = 1 << 16;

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
            return guess(bytes, warnings);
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

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static String guess(byte[] bytes, Consumer<String> warnings) {
        CharBuffer patched = CharBuffer.allocate(bytes.length);
        int strays = decodeAroundStrays(bytes, patched);
        long beyondAscii = patched.flip().chars().filter(c -> c > 0x7F).count();
        if (beyondAscii >= 2L * strays) {
            warnings.accept("some bytes are not UTF-8, and were read as " + WESTERN + "; check names with accents");
            return patched.toString();
        }
        Charset charset = looksWestern(bytes) ? WESTERN : detect(bytes);
        warnings.accept("not UTF-8, so read as " + charset + "; if names look wrong, set --encoding");
        return new String(bytes, charset);
    }

    /** A UTF-8 file that an older program has edited holds a few bytes of its code page. Returns how many. */
    private static int decodeAroundStrays(byte[] bytes, CharBuffer text) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        int strays = 0;
        while (decoder.decode(input, text, true).isError()) {
            text.put(new String(new byte[] {input.get()}, WESTERN));
            strays++;
        }
        return strays;
    }

    /** Western accents stand alone among ASCII letters; other scripts come in runs. Detectors need more text to tell. */
    private static boolean looksWestern(byte[] bytes) {
        int high = 0;
        int inRuns = 0;
        for (int i = 1; i < bytes.length; i++) {
            high += bytes[i] < 0 ? 1 : 0;
            inRuns += bytes[i] < 0 && bytes[i - 1] < 0 ? 1 : 0;
        }
        return inRuns * 3 <= high;
    }

    private static Charset detect(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES));
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        // Short Russian text from Windows often passes for the old Mac code page, which shares its small letters.
        String likely = Constants.CHARSET_MACCYRILLIC.equals(name) ? Constants.CHARSET_WINDOWS_1251 : name;
        return likely != null && Charset.isSupported(likely) ? Charset.forName(likely) : WESTERN;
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
