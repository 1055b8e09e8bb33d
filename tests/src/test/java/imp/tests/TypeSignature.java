package imp.tests;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user's code may rely on in one type, as one fact a line. An incompatible change loses a
 * fact, or adds one that begins with {@link #DEMANDS}.
 */
final class TypeSignature {
  /** Begins a fact about a method that a user's subtype must implement. */
  static final String DEMANDS = "demands ";

  /** The fact that a user may write a subtype. */
  static final String OPEN = "is open to subtypes";

  private final Class<?> type;
  private final SortedSet<String> facts = new TreeSet<>();

  private TypeSignature(Class<?> type) {
    this.type = type;
  }

  /** Each line begins with the type's name and a colon. A type that is not public has none. */
  static SortedSet<String> of(Class<?> type) {
    TypeSignature signature = new TypeSignature(type);
    if (isVisible(type)) {
      signature.addHead();
      signature.addSupertypes(type);
      signature.addMembers();
    }
    return signature.facts;
  }

  private void addHead() {
    String kind =
        type.isInterface()
            ? "interface"
            : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    add("is " + access(type.getModifiers()) + kind + variables(type.getTypeParameters()));
    if (isOpen()) {
      add(OPEN);
    }
    if (!Modifier.isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
      add("is not abstract");
    }
    if (type.isRecord()) {
      add(
          "has components "
              + Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList());
    } else if (!type.isEnum() && !type.isInterface() && Serializable.class.isAssignableFrom(type)) {
      add("has serial version " + ObjectStreamClass.lookup(type).getSerialVersionUID());
    }
  }

  private void addSupertypes(Class<?> subtype) {
    List<Type> parents = new ArrayList<>(List.of(subtype.getGenericInterfaces()));
    Stream.ofNullable(subtype.getGenericSuperclass()).forEach(parents::add);
    for (Type parent : parents) {
      Class<?> raw = (Class<?>) (parent instanceof ParameterizedType p ? p.getRawType() : parent);
      if (isVisible(raw) && raw != Object.class) {
        add("extends " + parent.getTypeName());
      }
      addSupertypes(raw);
    }
  }

  /** Inherited members count, so that one may move to a supertype. */
  private void addMembers() {
    List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    members.addAll(List.of(type.getMethods()));
    members.addAll(List.of(type.getFields()));
    for (Class<?> owner = type; isOpen() && owner != null; owner = owner.getSuperclass()) {
      Stream.<Member>concat(
              Stream.of(owner.getDeclaredMethods()), Stream.of(owner.getDeclaredFields()))
          .filter(member -> Modifier.isProtected(member.getModifiers()))
          .forEach(members::add);
    }
    members.stream()
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .forEach(this::addMember);
  }

  private void addMember(Member member) {
    int modifiers = member.getModifiers();
    if (member instanceof Method method && Modifier.isAbstract(modifiers) && isOpen()) {
      add(DEMANDS + call(method));
    }
    if (member.getDeclaringClass().getName().startsWith("java.")) {
      return;
    }
    String has = "has " + access(modifiers);
    if (member instanceof Field field) {
      add(
          field.isEnumConstant()
              ? "has constant " + field.getName()
              : has + field.getGenericType().getTypeName() + " " + field.getName());
      if (!Modifier.isFinal(modifiers)) {
        add("lets assign " + field.getName());
      }
    } else if (member instanceof Method method && !isOfObject(method)) {
      add(has + method.getGenericReturnType().getTypeName() + " " + call(method) + checked(method));
      if (isOpen() && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
        add("lets override " + call(method));
      }
    } else if (member instanceof Constructor<?> constructor) {
      add(has + call(constructor) + checked(constructor));
    }
  }

  private boolean isOpen() {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors())
                .anyMatch(c -> isVisible(c.getModifiers())));
  }

  private void add(String fact) {
    facts.add(type.getName() + ": " + fact);
  }

  private static String call(Executable member) {
    String parameters =
        Stream.of(member.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    return (member instanceof Method ? member.getName() : "new")
        + variables(member.getTypeParameters())
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")";
  }

  private static String checked(Executable member) {
    return Stream.of(member.getExceptionTypes())
        .filter(
            thrown ->
                !RuntimeException.class.isAssignableFrom(thrown)
                    && !Error.class.isAssignableFrom(thrown))
        .map(thrown -> " throws " + thrown.getName())
        .sorted()
        .collect(Collectors.joining());
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(
            variable ->
                "<"
                    + variable
                    + " extends "
                    + Stream.of(variable.getBounds())
                        .map(Type::getTypeName)
                        .collect(Collectors.joining(" & "))
                    + ">")
        .collect(Collectors.joining());
  }

  private static String access(int modifiers) {
    return Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
        + " ";
  }

  /** Every type has these methods, whether or not it overrides them. */
  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(inherited -> call(inherited).equals(call(method)));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
