package io.takt.cli.solve.internal;

import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.Sample;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.solve.Method;
import io.takt.core.InvalidInputException;
import java.util.List;

/** Which methods plan shops. The others are the paper's, for lone machines. */
public final class ShopMethods {
    public static final List<Method> ALL = List.of(Method.AUTO, Method.SEARCH, Method.RULE);

    private ShopMethods() {}

    /** One that the method can plan. */
    public static Sample sampleFor(Method method) {
        return ALL.contains(method) ? Sample.PLANT : Sample.LONE_MACHINES;
    }

    /** Refuses a shop that the method cannot plan. */
    public static void check(Method method, List<Plannable> parts) {
        for (Plannable part : parts) {
            if (part instanceof ShopProblem && !ALL.contains(method)) {
                throw new InvalidInputException(part.source() + " is a shop, and --method " + method
                        + " plans only a lone machine without changeovers; use auto, search or rule");
            }
        }
    }
}
