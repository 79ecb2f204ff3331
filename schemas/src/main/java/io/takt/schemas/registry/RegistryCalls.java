package io.takt.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import io.takt.schemas.registry.RegistryHttp.Answer;
import io.takt.schemas.registry.RegistryHttp.Request;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * Asks a registry's addresses in turn, and tells a refusal from an outage. Some answers can be either: a 403 may be for
 * one subject or for the login, and a 404 may come from a proxy. They are refusals only if the registry meanwhile
 * answers other requests.
 */
final class RegistryCalls {
    private static final Set<Integer> NEVER_A_REFUSAL = Set.of(401, 408, 429);
    private static final List<Request> ANYONES =
            List.of(new Request("/schemas/types", null), new Request("/subjects", null));
    private static final int PROBES = 8;
    private static final int COUNTED_REQUESTS = 1000;

    /** About half a minute of waiting. */
    static final int TRIES = 30;

    private final RegistryHttp http;
    private final Set<Request> onceAnswered = new CopyOnWriteArraySet<>();
    private final Map<Request, Integer> failures = new ConcurrentHashMap<>();

    /** The address that answered last. */
    private volatile int preferred;

    RegistryCalls(String urls, Settings settings) {
        http = new RegistryHttp(urls, settings);
    }

    JsonNode get(String path) {
        return call(new Request(path, null));
    }

    JsonNode post(String path, JsonNode body) {
        return call(new Request(path, body));
    }

    private JsonNode call(Request request) {
        List<String> addresses = http.addresses();
        String problem = "";
        int first = preferred;
        for (int attempt = 0; attempt < addresses.size(); attempt++) {
            int index = (first + attempt) % addresses.size();
            try {
                JsonNode answer = ask(addresses.get(index), request);
                preferred = index;
                return answer;
            } catch (IOException e) {
                problem = "the schema registry at " + addresses.get(index) + " is unavailable: " + Failures.describe(e);
            }
        }
        throw new RegistryUnavailableException(problem);
    }

    private JsonNode ask(String address, Request request) throws IOException {
        Answer answer = http.exchange(address, request);
        if (mayBeRefusal(request, answer)) {
            if (!answersOthers(address, request)) {
                failures.remove(request);
                throw outage(answer);
            }
            // An outage may have ended just before the other request.
            int status = answer.status();
            answer = http.exchange(address, request);
            if (answer.status() == status) {
                throw refusal(request, answer);
            }
        }
        if (answer.status() == 200 && answer.body().isObject()) {
            failures.remove(request);
            if (onceAnswered.size() < PROBES) {
                onceAnswered.add(request);
            }
            return answer.body();
        }
        if (isRefusal(answer)) {
            throw refusal(request, answer);
        }
        throw outage(answer);
    }

    private static boolean isRefusal(Answer answer) {
        // Plain 404 is the code for an unknown route, as with a wrong path in registry.url.
        return isClientError(answer) && answer.status() != 403 && answer.code() != 0 && answer.code() != 404;
    }

    private boolean mayBeRefusal(Request request, Answer answer) {
        // Not every registry has a route for a GUID, or for the negative id of a damaged record.
        boolean routed = !request.path().matches("/schemas/(guids/|ids/-).*");
        if ((answer.status() == 404 && answer.code() == 0 && routed)
                || (answer.status() == 500 && request.body() == null)) {
            // Nearly always an outage, and one that a proxy may show for only some requests.
            if (failures.size() > COUNTED_REQUESTS) {
                failures.clear();
            }
            return failures.merge(request, 1, Integer::sum) >= TRIES;
        }
        return isClientError(answer) && !isRefusal(answer);
    }

    private boolean answersOthers(String address, Request failed) {
        // What once worked shows best whether the login still does.
        List<Request> probes = new ArrayList<>(onceAnswered.isEmpty() ? ANYONES : onceAnswered);
        if (failed.body() != null) {
            probes.add(new Request(failed.path().replaceFirst("/versions$", ""), failed.body()));
        }
        probes.removeIf(failed::equals);
        try {
            for (Request probe : probes) {
                Answer answer = http.exchange(address, probe);
                if ((answer.status() == 200 && answer.body().isContainerNode()) || isRefusal(answer)) {
                    return true;
                }
            }
            return false;
        } catch (IOException down) {
            return false;
        }
    }

    private static boolean isClientError(Answer answer) {
        return answer.status() / 100 == 4 && !NEVER_A_REFUSAL.contains(answer.status());
    }

    private static RegistryException refusal(Request request, Answer answer) {
        String message = answer.body().path("message").asText("");
        if (!isRefusal(answer) || message.isEmpty()) {
            message = "HTTP " + answer.status() + " for " + request.path()
                    + (message.isEmpty() ? "" : " (" + message + ")")
                    + (answer.status() == 403 ? "; give Takt's login access to that subject" : "");
        }
        return new RegistryException(answer.code() == 0 ? answer.status() : answer.code(), message);
    }

    private static IOException outage(Answer answer) {
        return new IOException(
                switch (answer.status()) {
                    case 200 -> "it answered HTTP 200 without JSON";
                    case 401, 403 ->
                        "it refused the login (HTTP " + answer.status()
                                + "); check registry.username and registry.password, or registry.token";
                    case 404 -> "it answered HTTP 404, as a proxy does whose registry is down; check registry.url";
                    default -> "it answered HTTP " + answer.status();
                });
    }
}
