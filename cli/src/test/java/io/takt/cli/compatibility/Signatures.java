package io.takt.cli.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What other programs can rely on in a class, as lines of text. A release keeps every line, and adds no
 * {@code abstract} line to an {@code open} type. It is text because japicmp and Revapi need the released jars, and
 * SigTest skips the classes that have JSpecify's annotations.
 */
final class Signatures {
    private static final String OPEN = "open";
    private static final String ABSTRACT = "abstract ";

    private Signatures() {}

    static boolean isPromised(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers())
                && !List.of(type.getPackageName().split("\\.")).contains("internal")
                && (outer == null || isPromised(outer));
    }

    static SortedSet<String> of(Class<?> type) {
        SortedSet<String> lines = new TreeSet<>();
        if (!isPromised(type)) {
            return lines;
        }
        lines.add(modifiers(type.getModifiers()) + kind(type) + variables(type.getTypeParameters()));
        boolean open = isOpen(type);
        if (open) {
            lines.add(OPEN);
        }
        for (Class<?> ancestor : ancestry(type)) {
            addSupertypes(ancestor, lines);
            Stream.of(ancestor.getDeclaredFields())
                    .filter(field -> isVisible(field) && isOurs(field, type))
                    .forEach(field -> addField(field, lines));
        }
        // An abstract class's constructors serve only its subclasses.
        String creation = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
        Stream.of(type.getDeclaredConstructors())
                .filter(Signatures::isVisible)
                .forEach(constructor -> lines.add(declaration(constructor, creation)));
        methods(type).forEach((call, method) -> {
            if (isOurs(method, type)) {
                lines.add(declaration(method, method.getGenericReturnType().getTypeName() + " " + method.getName()));
                if (open && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
                    lines.add("overridable " + call);
                }
            }
            if (open && Modifier.isAbstract(method.getModifiers())) {
                lines.add(ABSTRACT + call);
            }
        });
        return lines;
    }

    /** What would break a program that was written against the released lines of a class. */
    static List<String> breaks(String name, Set<String> released, ClassLoader loader) {
        Set<String> now;
        try {
            now = of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException e) {
            now = Set.of();
        }
        if (now.isEmpty()) {
            return List.of(name + " is gone");
        }
        List<String> breaks = new ArrayList<>();
        for (String line : released) {
            if (!line.startsWith(ABSTRACT) && !now.contains(line)) {
                breaks.add(name + " lost: " + line);
            }
        }
        for (String line : now) {
            if (released.contains(OPEN) && line.startsWith(ABSTRACT) && !released.contains(line)) {
                breaks.add(name + " breaks its implementers with: " + line);
            }
        }
        return breaks;
    }

    private static boolean isOpen(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible));
    }

    private static void addSupertypes(Class<?> type, Set<String> lines) {
        Class<?> parent = type.getSuperclass();
        if (parent != null && !parent.equals(Object.class) && isPromised(parent)) {
            lines.add("extends " + type.getGenericSuperclass().getTypeName());
        }
        for (int i = 0; i < type.getInterfaces().length; i++) {
            if (isPromised(type.getInterfaces()[i]) && type.getPackageName().startsWith("io.takt")) {
                lines.add("extends " + type.getGenericInterfaces()[i].getTypeName());
            }
        }
    }

    private static void addField(Field field, Set<String> lines) {
        lines.add(modifiers(field.getModifiers()) + field.getGenericType().getTypeName() + " " + field.getName());
        if (!Modifier.isFinal(field.getModifiers())) {
            lines.add("assignable " + field.getName());
        }
    }

    /** Declared and inherited methods, so that one may move to a supertype. Every class has those of Object. */
    private static Map<String, Method> methods(Class<?> type) {
        Map<String, Method> methods = new LinkedHashMap<>();
        Stream<Method> declared = ancestry(type).stream()
                .filter(ancestor -> !ancestor.isInterface())
                .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()));
        // getMethods() knows which of the interfaces' methods are overridden, by bridges too.
        Stream.concat(declared, Stream.of(type.getMethods()))
                .filter(Signatures::isVisible)
                .forEach(method -> methods.putIfAbsent(call(method), method));
        Stream.of(Object.class.getMethods()).map(Signatures::call).forEach(methods::remove);
        return methods;
    }

    /** The type, then its superclasses from the nearest, then its interfaces. */
    private static Set<Class<?>> ancestry(Class<?> type) {
        Set<Class<?>> ancestry = new LinkedHashSet<>(List.of(type));
        if (type.getSuperclass() != null) {
            ancestry.addAll(ancestry(type.getSuperclass()));
        }
        Stream.of(type.getInterfaces()).map(Signatures::ancestry).forEach(ancestry::addAll);
        return ancestry;
    }

    private static String call(Method method) {
        return method.getName() + list(method.getParameterTypes(), "(", ", ", ")");
    }

    private static String declaration(Executable member, String name) {
        String parameters = list(member.getGenericParameterTypes(), "(", ", ", ")");
        Type[] checked = Stream.of(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .toArray(Type[]::new);
        return modifiers(member.getModifiers())
                + (variables(member.getTypeParameters()) + " " + name).strip()
                + (member.isVarArgs() ? parameters.replaceFirst("\\[]\\)$", "...)") : parameters)
                + (checked.length == 0 ? "" : list(checked, " throws ", ", ", ""));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName() + list(variable.getBounds(), " extends ", " & ", ""))
                        .collect(joining(", ", "<", ">"));
    }

    private static String list(Type[] types, String before, String between, String after) {
        return Stream.of(types).map(Type::getTypeName).collect(joining(between, before, after));
    }

    private static String kind(Class<?> type) {
        return type.isInterface() ? "interface" : "class";
    }

    private static String modifiers(int all) {
        return Modifier.toString(all & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)) + " ";
    }

    /** The members that come from a library are covered by the line that names the supertype. */
    private static boolean isOurs(Member member, Class<?> type) {
        Class<?> owner = member.getDeclaringClass();
        return owner.equals(type) || owner.getPackageName().startsWith("io.takt");
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
