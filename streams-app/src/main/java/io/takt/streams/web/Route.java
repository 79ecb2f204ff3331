package io.takt.streams.web;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the server answers, as openapi.json describes it.
 *
 * @param path may end in a {parameter}, which stands for all the rest
 * @param turns limits the requests that wait for a planner, so that threads remain for the other routes
 */
record Route(
        String method,
        String path,
        Access.Right right,
        @Nullable Semaphore turns,
        Handler handler) {
    interface Handler {
        Response answer(HttpExchange exchange) throws IOException;
    }

    static Route get(String path, Access.Right right, Handler handler) {
        return new Route("GET", path, right, null, handler);
    }

    static Route post(String path, Access.Right right, Semaphore turns, Handler handler) {
        return new Route("POST", path, right, turns, handler);
    }

    boolean matches(String asked) {
        int parameter = path.indexOf('{');
        return parameter < 0 ? path.equals(asked) : asked.startsWith(path.substring(0, parameter));
    }
}
