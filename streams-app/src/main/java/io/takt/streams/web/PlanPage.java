package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of plans. The live page and a saved file differ only in the script that brings the data. */
public final class PlanPage {
    private PlanPage() {}

    /**
     * A page that needs no other file and can reach no network.
     *
     * @param plansJson what saved.js describes
     */
    public static String saved(String plansJson) {
        String style = resource("page.css");
        String script = script("saved.js");
        String policy = "default-src 'none'; img-src data:; style-src " + hash(style) + "; script-src " + hash(script);
        // In JSON, < can only stand inside a string, where its escape means the same and ends no element.
        String data = plansJson.replace("<", "\\u003c");
        return page(
                "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy + "\">\n<style>" + style
                        + "</style>",
                "<script id=\"plans\" type=\"application/json\">" + data + "</script>\n<script type=\"module\">"
                        + script + "</script>");
    }

    static byte[] live() {
        return page("<link rel=\"stylesheet\" href=\"page.css\">", "<script type=\"module\" src=\"page.js\"></script>")
                .getBytes(UTF_8);
    }

    static byte[] style() {
        return resource("page.css").getBytes(UTF_8);
    }

    static byte[] liveScript() {
        return script("trend.js", "live.js").getBytes(UTF_8);
    }

    private static String page(String style, String scripts) {
        return resource("page.html").replace("<!--style-->", style).replace("<!--scripts-->", scripts);
    }

    private static String script(String... own) {
        return Stream.concat(Stream.of("format.js", "lane.js", "gantt.js", "detail.js", "board.js"), Stream.of(own))
                .map(PlanPage::resource)
                .collect(Collectors.joining("\n"));
    }

    /** A browser hashes text after it has made every line end a line feed. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(PlanPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
