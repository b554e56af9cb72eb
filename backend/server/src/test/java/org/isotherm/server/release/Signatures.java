package org.isotherm.server.release;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isotherm.core.Internal;

/** What code that was compiled against some classes may rely on, a line for each. A later version may add lines. */
final class Signatures {
    private Signatures() {}

    static Set<String> of(Collection<Class<?>> types) {
        Set<String> lines = new TreeSet<>();
        for (Class<?> type : types) {
            Stream.concat(ofType(type), members(type).map(Signatures::ofMember))
                    .map(line -> type.getName() + " " + line)
                    .map(Signatures::shorten)
                    .forEach(lines::add);
        }
        return lines;
    }

    static String shorten(String names) {
        return names.replaceAll("org\\.isotherm\\.core\\.|java\\.(lang|util)\\.(?=[A-Z])", "");
    }

    /** The members that users can reach, inherited ones too, but for those that every object has. */
    private static Stream<Member> members(Class<?> type) {
        return Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
                .flatMap(Stream::of)
                .filter(member -> !member.isSynthetic())
                .filter(member -> member.getDeclaringClass().getName().startsWith("org.isotherm."))
                .filter(member -> !Set.of("equals", "hashCode", "toString").contains(member.getName()))
                .filter(member -> !((AnnotatedElement) member).isAnnotationPresent(Internal.class));
    }

    private static Stream<String> ofType(Class<?> type) {
        List<String> lines = new ArrayList<>();
        lines.add("is " + (type.isInterface() ? "an interface" : type.isEnum() ? "an enum" : "a class"));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class && !type.isEnum())
                .forEach(parent -> lines.add("is a " + parent.getTypeName()));
        if (!type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
            // One more abstract method would break every class of a user's that extends it.
            lines.add("can be extended by implementing "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Signatures::ofMember)
                            .sorted()
                            .toList());
        }
        return lines.stream();
    }

    private static String ofMember(Member member) {
        String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        if (member instanceof Field field) {
            return prefix + field.getName() + ": " + field.getGenericType().getTypeName();
        }
        var callable = (Executable) member;
        String parameters = "(" + names(callable.getGenericParameterTypes()) + (callable.isVarArgs() ? "...)" : ")");
        String thrown =
                callable.getExceptionTypes().length == 0 ? "" : " throws " + names(callable.getExceptionTypes());
        return member instanceof Method method
                ? prefix + method.getName() + parameters + ": "
                        + method.getGenericReturnType().getTypeName() + thrown
                : "new" + parameters + thrown;
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
