package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.Character.UnicodeBlock;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.mozilla.universalchardet.Constants;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses at text that is not Unicode. A guess is always announced, since it can change the spelling of ids. */
final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private CodePages() {}

    static String guess(byte[] bytes, Consumer<String> warnings) {
        Optional<String> patched = utf8AroundStrays(bytes);
        if (patched.isPresent()) {
            warnings.accept("some bytes are not UTF-8, and were read as " + WESTERN + "; check names with accents");
            return patched.get();
        }
        Charset charset = looksWestern(bytes)
                ? WESTERN
                : detect(bytes).or(() -> eastAsian(bytes)).orElse(WESTERN);
        warnings.accept("not UTF-8, so read as " + charset + "; if names look wrong, set --encoding");
        return new String(bytes, charset);
    }

    /** A UTF-8 file that an older program has edited holds a few lone bytes of that program's code page. */
    private static Optional<String> utf8AroundStrays(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        int strays = 0;
        while (decoder.decode(input, text, true).isError()) {
            if (input.position() > 0 && bytes[input.position() - 1] < 0) {
                return Optional.empty();
            }
            text.put(new String(new byte[] {input.get()}, WESTERN));
            strays++;
        }
        long beyondAscii = text.flip().chars().filter(c -> c > 0x7F).count();
        return beyondAscii >= 2L * strays ? Optional.of(text.toString()) : Optional.empty();
    }

    /** Western accents stand alone among ASCII letters; other scripts come in runs. Detectors need more text to tell. */
    private static boolean looksWestern(byte[] bytes) {
        int high = 0;
        int inRuns = 0;
        int japaneseLeads = 0;
        for (int i = 1; i < bytes.length; i++) {
            high += bytes[i] < 0 ? 1 : 0;
            inRuns += bytes[i] < 0 && bytes[i - 1] < 0 ? 1 : 0;
            japaneseLeads += bytes[i] >= (byte) 0x81 && bytes[i] <= (byte) 0x83 ? 1 : 0;
        }
        return Math.max(inRuns, japaneseLeads) * 3 <= high;
    }

    private static Optional<Charset> detect(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, 0, Math.min(bytes.length, Encodings.SAMPLE_BYTES));
        detector.dataEnd();
        return Optional.ofNullable(detector.getDetectedCharset())
                // Short Russian text from Windows often passes for the old Mac code page, which shares its small
                // letters.
                .map(name -> name.equals(Constants.CHARSET_MACCYRILLIC) ? Constants.CHARSET_WINDOWS_1251 : name)
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> !charset.equals(WESTERN));
    }

    /** A few names are too little for the detector, but only one of these code pages tends to make letters of them. */
    private static Optional<Charset> eastAsian(byte[] bytes) {
        return fitting(bytes, "EUC-KR", c -> UnicodeBlock.HANGUL_SYLLABLES.equals(UnicodeBlock.of(c)))
                .or(() -> fitting(bytes, "GB2312", c -> true))
                .or(() -> fitting(
                        bytes,
                        "windows-31j",
                        c -> !UnicodeBlock.HALFWIDTH_AND_FULLWIDTH_FORMS.equals(UnicodeBlock.of(c))));
    }

    private static Optional<Charset> fitting(byte[] bytes, String name, IntPredicate usual) {
        return Optional.of(name)
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> Encodings.strictly(bytes, charset)
                        .filter(text -> text.chars().filter(c -> c > 0x7F).allMatch(usual))
                        .isPresent());
    }
}
