package io.takt.streams.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.sun.net.httpserver.HttpExchange;
import io.takt.schemas.events.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The JSON that a request brings, within limits. */
final class RequestBody {
    static final int MAX_BYTES = 2 << 20;
    static final int MAX_EVENTS = 5000;

    private static final int DISCARDED_BYTES = 8 * MAX_BYTES;
    private static final JsonFactory JSON = new JsonFactory();

    /** No form can send this type, and a script on another site must first ask for a permission that it never gets. */
    private static final Pattern JSON_TYPE = Pattern.compile("(?i)\\s*application/json\\s*(;.*)?");

    private RequestBody() {}

    static byte[] read(HttpExchange exchange) throws IOException {
        String type = exchange.getRequestHeaders().getFirst("Content-Type");
        if (type == null || !JSON_TYPE.matcher(type).matches()) {
            throw new RefusedRequest(415, "send JSON, with the header Content-Type: application/json");
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BYTES + 1);
        if (body.length > MAX_BYTES) {
            throw new RefusedRequest(413, "the body has more than " + MAX_BYTES + " bytes; send it in parts");
        }
        return body;
    }

    /** A client that is cut off while it still sends would see a broken connection, and not why it was refused. */
    static void discard(HttpExchange exchange) throws IOException {
        InputStream body = exchange.getRequestBody();
        byte[] buffer = new byte[8192];
        int left = DISCARDED_BYTES;
        while (left > 0 && body.readNBytes(buffer, 0, buffer.length) > 0) {
            left -= buffer.length;
        }
    }

    /** The bytes of each event as they came, so that the planner alone judges them. */
    static List<byte[]> events(byte[] body) {
        List<byte[]> events = new ArrayList<>();
        try (JsonParser in = JSON.createParser(body)) {
            if (in.nextToken() == JsonToken.START_ARRAY) {
                while (in.nextToken() != JsonToken.END_ARRAY) {
                    events.add(event(in, body, events.size() + 1));
                }
            } else {
                events.add(event(in, body, 1));
            }
            if (in.nextToken() != null) {
                throw new RefusedRequest(400, "more follows the first JSON value; put several events in one list");
            }
            return events;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new RefusedRequest(400, "the body is not valid JSON" + where + ", so no event was sent");
        } catch (IOException e) {
            throw notUtf8();
        }
    }

    private static byte[] event(JsonParser in, byte[] body, int number) throws IOException {
        if (number > MAX_EVENTS) {
            throw new RefusedRequest(413, "the list has more than " + MAX_EVENTS + " events; send it in parts");
        }
        if (in.currentToken() != JsonToken.START_OBJECT) {
            throw new RefusedRequest(400, "event " + number + " is not a JSON object; send one, or a list of them");
        }
        int from = (int) in.currentTokenLocation().getByteOffset();
        int to = (int) in.skipChildren().currentLocation().getByteOffset();
        if (from < 0) {
            throw notUtf8();
        }
        if (to - from > Limits.EVENT_BYTES) {
            throw new RefusedRequest(
                    413, "event " + number + " has " + (to - from) + " bytes; the limit is " + Limits.EVENT_BYTES);
        }
        return Arrays.copyOfRange(body, from, to);
    }

    private static RefusedRequest notUtf8() {
        return new RefusedRequest(400, "the body is not UTF-8 text; send it in that encoding");
    }
}
