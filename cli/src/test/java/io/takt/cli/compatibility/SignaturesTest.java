package io.takt.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a type as it was released and as it is now, and compares the two. */
class SignaturesTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public class A {}                              | public class B {}                          | is gone
            public class A {}                              | class A {}                                 | is gone
            public class A { protected void f() {} }       | public class A {}                          | void f()
            public class A { public void f() {} }          | public class A { protected void f() {} }   | void f()
            public class A { public static void f() {} }   | public class A { public void f() {} }      | static void f()
            public class A { public int n; }               | public class A { public final int n = 0; } | assignable n
            public class A { public void f() {} }          | public class A { public final void f() {} } | overridable
            public class A {}                              | public final class A {}                    | lost: open
            public class A {}                              | public abstract class A {}                 | new()
            public class A implements Cloneable {}         | public class A {}                          | Cloneable
            public record A(int a) {}                      | public record A(int a, int b) {}           | new(int)
            public enum A { X, Y }                         | public enum A { X }                        | $A Y
            public interface A { Class<Long> f(); }        | public interface A { Class<Byte> f(); }    | Long> f()
            public interface A { void f(); }               | public interface A { void f() throws Exception; } | void f()
            public interface A {}                          | public interface A { void f(); }           | abstract f()
            public interface A {}                          | public interface A extends Runnable {}     | abstract run()
            public interface A { default void f() {} }     | public interface A { void f(); }           | abstract f()
            public interface A {}                          | public sealed interface A {} record B() implements A {} | open
            public abstract class A {}                     | public abstract class A { protected abstract void f(); } | abstract f()
            """)
    void aBreakIsNamed(String released, String now, String complaint) throws Exception {
        assertThat(breaks(released, now)).anyMatch(line -> line.contains(complaint));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public record A(int a) {}                | public record A(int a, int b) { public A(int a) { this(a, 0); } }
            public enum A { X }                      | public enum A { X, Y }
            public interface A { void f(); }         | public interface A { default void f() {} static void g() {} }
            public class A { void f() {} }           | public class A { public void g() {} }
            public class A { public void f() {} }    | public class A extends B {} static class B { public void f() {} }
            public sealed interface A {} record B() implements A {} | public sealed interface A { int n(); } record B(int n) implements A {}
            """)
    void anAdditionIsNoBreak(String released, String now) throws Exception {
        assertThat(breaks(released, now)).isEmpty();
    }

    @Test
    void anInternalPackagePromisesNothing() throws Exception {
        try (URLClassLoader loader = compile("io.takt.internal.shop", "public class A {}")) {
            assertThat(Signatures.isPromised(loader.loadClass("io.takt.internal.shop.Sample$A")))
                    .isFalse();
        }
    }

    private List<String> breaks(String released, String now) throws Exception {
        String name = "io.takt.Sample$A";
        try (URLClassLoader before = compile("io.takt", released);
                URLClassLoader after = compile("io.takt", now)) {
            return Signatures.breaks(name, Signatures.of(before.loadClass(name)), after);
        }
    }

    private URLClassLoader compile(String packageName, String members) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        String source = "package %s; public class Sample { static %s }".formatted(packageName, members);
        Path file = Files.writeString(classes.resolve("Sample.java"), source);
        String[] arguments = {"-proc:none", "-cp", classes.toString(), "-d", classes.toString(), file.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        return new URLClassLoader(new URL[] {classes.toUri().toURL()});
    }
}
