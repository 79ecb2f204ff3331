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

/** The pages of plans. The live chart and a saved one differ only in the scripts that bring the data and change it. */
public final class PlanPage {
    private static final String BASICS = "dom.js format.js spans.js plan.js";
    private static final String CHART = "delays.js lane.js rows.js links.js tip.js gantt.js detail.js chosen.js"
            + " attention.js pages.js totals.js board.js";
    private static final String SERVER = "server.js dialog.js events.js actions.js";

    private PlanPage() {}

    /**
     * A page that needs no other file and can reach no network.
     *
     * @param plansJson what saved.js describes
     */
    public static String saved(String plansJson) {
        String style = resource("page.css");
        String script = joined(BASICS, CHART, "saved.js");
        String policy = "default-src 'none'; img-src data:; style-src " + hash(style) + "; script-src " + hash(script);
        // In JSON, < can only stand inside a string, where its escape means the same and ends no element.
        String data = plansJson.replace("<", "\\u003c");
        return page(
                "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy + "\">\n<style>" + style
                        + "</style>",
                "<script id=\"plans\" type=\"application/json\">" + data + "</script>\n<script type=\"module\">"
                        + script + "</script>");
    }

    static String live() {
        return page("<link rel=\"stylesheet\" href=\"page.css\">", "<script type=\"module\" src=\"page.js\"></script>");
    }

    static String style() {
        return joined("page.css forms.css work.css");
    }

    static String liveScript() {
        return joined(BASICS, CHART, SERVER, "quote.js trend.js reports.js live.js");
    }

    static String workScript() {
        return joined(BASICS, SERVER, "work.js");
    }

    private static String page(String style, String scripts) {
        return resource("page.html").replace("<!--style-->", style).replace("<!--scripts-->", scripts);
    }

    /** Each argument names resources, with spaces between them. */
    private static String joined(String... lists) {
        return Stream.of(String.join(" ", lists).split(" ", -1))
                .map(PlanPage::resource)
                .collect(Collectors.joining("\n"));
    }

    /** A browser hashes text after it has made every line end a line feed. */
    static String resource(String name) {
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
