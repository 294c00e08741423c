package dev.ballast.compatibility;

import static java.util.stream.Collectors.joining;

import com.google.common.reflect.ClassPath;
import com.google.common.reflect.TypeToken;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The terms of the public Java types: what callers may use, and what implementers must write. */
final class JavaTerms {
    private static final String UNPROMISED = "dev\\.ballast\\.(cli|compatibility)\\..*|.*\\.internal\\..*";

    private JavaTerms() {}

    static List<String> ofLibraries() throws IOException {
        return ClassPath.from(JavaTerms.class.getClassLoader()).getAllClasses().stream()
                .filter(info -> info.getName().startsWith("dev.ballast.")
                        && !info.getName().matches(UNPROMISED))
                .<Class<?>>map(ClassPath.ClassInfo::load)
                .filter(JavaTerms::isReachable)
                .flatMap(type -> of(type).stream())
                .toList();
    }

    private static boolean isReachable(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    static List<String> of(Class<?> type) {
        boolean isOpen = !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors())
                                .anyMatch(each -> isVisible(each.getModifiers())));
        List<String> offers = new ArrayList<>();
        offers.add(("type " + (type.isInterface() ? "interface " : "class ") + variables(type.getTypeParameters()))
                .strip());
        if (isOpen) {
            offers.add("subtyping");
        }
        TypeToken.of(type).getTypes().stream()
                .filter(parent -> parent.getRawType() != type
                        && parent.getRawType() != Object.class
                        && isReachable(parent.getRawType()))
                .forEach(parent -> offers.add("supertype " + parent));
        members(type).forEach(member -> {
            offers.add(signature(member));
            if (isOpen
                    && member instanceof Method
                    && (member.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
                offers.add("overriding " + call((Method) member));
            }
        });
        // A member that names an internal type is for the engine, as its Javadoc says.
        Stream<String> offered = offers.stream()
                .filter(offer -> !offer.contains(".internal."))
                .map(offer -> Terms.offer(type.getName(), offer));
        Stream<String> demanded = members(type)
                .filter(member -> isOpen && Modifier.isAbstract(member.getModifiers()))
                .map(member -> Terms.demand(type.getName(), call((Method) member)));
        return Stream.concat(offered, demanded).map(JavaTerms::shortened).toList();
    }

    /** Inherited ones too, so that a member may move up. Those of the JDK come with the supertypes. */
    private static Stream<Member> members(Class<?> type) {
        Stream<Member> inheritedProtected = Stream.<Class<?>>iterate(type, each -> each != null, Class::getSuperclass)
                .flatMap(each -> Stream.<Member[]>of(each.getDeclaredMethods(), each.getDeclaredFields()))
                .flatMap(Arrays::stream)
                .filter(member -> Modifier.isProtected(member.getModifiers()));
        return Stream.concat(
                        Stream.<Member[]>of(type.getDeclaredConstructors(), type.getMethods(), type.getFields())
                                .flatMap(Arrays::stream),
                        inheritedProtected)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> Modifier.isAbstract(member.getModifiers())
                        || member.getDeclaringClass().getName().startsWith("dev.ballast."))
                .filter(member -> !(member instanceof Method method
                        && List.of("equals(java.lang.Object)", "hashCode()", "toString()")
                                .contains(call(method))));
    }

    private static String signature(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        String start = modifiers.isEmpty() ? "" : modifiers + " ";
        if (member instanceof Field field) {
            return start + field.getName() + ": " + field.getGenericType().getTypeName();
        }
        Executable code = (Executable) member;
        return start
                + variables(code.getTypeParameters())
                + call(code)
                + (code instanceof Method method
                        ? ": " + method.getGenericReturnType().getTypeName()
                        : "")
                + listed(code.getGenericExceptionTypes(), Type::getTypeName, " throws ", "");
    }

    private static String call(Executable code) {
        return (code instanceof Constructor<?> ? "new" : code.getName()) + "("
                + listed(code.getGenericParameterTypes(), Type::getTypeName, "", code.isVarArgs() ? "..." : "") + ")";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return listed(
                variables,
                each -> each.getName() + listed(each.getBounds(), Type::getTypeName, " extends ", ""),
                "<",
                "> ");
    }

    private static <T> String listed(T[] items, Function<T, String> name, String before, String after) {
        return items.length == 0 ? "" : Arrays.stream(items).map(name).collect(joining(", ", before, after));
    }

    private static String shortened(String line) {
        return line.replaceAll("dev\\.ballast\\.|java\\.(lang|util)\\.(?=[A-Z])", "")
                .replace("[]...", "...");
    }
}
