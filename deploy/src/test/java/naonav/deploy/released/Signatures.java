package naonav.deploy.released;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import naonav.controller.cli.Main;
import naonav.files.BadInputException;
import naonav.mock.MockRobot;
import naonav.planners.geometry.Pose;
import naonav.qi.Session;
import org.apiguardian.api.API;

/**
 * The public types of the five modules, as code outside them sees them. A member counts for each
 * type that inherits it, so one may move up to a supertype. What is marked INTERNAL is left out.
 */
final class Signatures {
  private static final List<Class<?>> ONE_OF_EACH_MODULE =
      List.of(BadInputException.class, Pose.class, Session.class, MockRobot.class, Main.class);
  private static final Set<String> OF_EVERY_OBJECT =
      Set.of("equals(Object)", "hashCode()", "toString()");

  private static final Pattern TYPE_NAME = Pattern.compile("naonav(\\.[\\w$]+)+");

  private Signatures() {}

  static List<Class<?>> publicTypes()
      throws IOException, URISyntaxException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> module : ONE_OF_EACH_MODULE) {
      Path code = Path.of(module.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code)) {
        for (String name : classNames(jar == null ? code : jar.getPath("/"))) {
          types.add(Class.forName(name, false, module.getClassLoader()));
        }
      }
    }
    types.removeIf(type -> !isPublic(type));
    return types;
  }

  static Surface of(List<Class<?>> types) {
    Surface surface = new Surface();
    Set<String> internal =
        types.stream()
            .filter(Signatures::isInternal)
            .map(Class::getName)
            .collect(Collectors.toSet());
    for (Class<?> type : types) {
      if (!isInternal(type)) {
        facts(type).stream()
            .filter(fact -> fact.startsWith(Surface.DEMAND) || !namesAny(fact, internal))
            .forEach(fact -> surface.add(type.getName(), brief(fact)));
      }
    }
    return surface;
  }

  private static boolean isInternal(Class<?> type) {
    return isMarkedInternal(type)
        || (type.getEnclosingClass() != null && isInternal(type.getEnclosingClass()));
  }

  private static boolean isMarkedInternal(AnnotatedElement element) {
    API mark = element.getAnnotation(API.class);
    return mark != null && mark.status() == API.Status.INTERNAL;
  }

  /** A member that takes or gives an internal type cannot be used without it. */
  private static boolean namesAny(String fact, Set<String> types) {
    return TYPE_NAME.matcher(fact).results().map(MatchResult::group).anyMatch(types::contains);
  }

  private static List<String> classNames(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.endsWith(".class") && !name.contains("-info"))
          .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
          .toList();
    }
  }

  private static List<String> facts(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add((type.isInterface() ? "interface" : "class") + typeParameters(type));
    supertypes(type).forEach(parent -> facts.add("is a " + parent));
    boolean open = isOpen(type);
    if (open) {
      facts.add("open to subtypes");
    } else if (!type.isInterface() && !Modifier.isAbstract(type.getModifiers())) {
      facts.add("concrete");
    }
    Stream.of(type.getDeclaredConstructors())
        .filter(Signatures::isVisible)
        .forEach(made -> facts.add(modifiers(made) + "new" + parameters(made) + thrown(made)));
    for (Field field : fields(type)) {
      facts.add(modifiers(field) + field.getGenericType().getTypeName() + " " + field.getName());
    }
    for (Method method : methods(type)) {
      String call = method.getName() + parameters(method);
      facts.add(
          modifiers(method)
              + method.getGenericReturnType().getTypeName()
              + " "
              + call
              + thrown(method));
      if (open && Modifier.isAbstract(method.getModifiers())) {
        facts.add(Surface.DEMAND + call);
      }
      if (open && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
        facts.add("overridable " + call);
      }
    }
    return facts;
  }

  private static Stream<String> supertypes(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> parent != Object.class)
        .flatMap(
            parent ->
                Stream.concat(
                    Stream.of(parent).filter(Signatures::isPublic).map(Class::getName),
                    parent == Enum.class ? Stream.empty() : supertypes(parent)));
  }

  private static List<Field> fields(Class<?> type) {
    return Stream.concat(
            Stream.of(type.getFields()),
            lineage(type).flatMap(each -> Stream.of(each.getDeclaredFields())))
        .filter(Signatures::isVisible)
        .toList();
  }

  private static List<Method> methods(Class<?> type) {
    return Stream.concat(
            Stream.of(type.getMethods()),
            lineage(type)
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .filter(method -> Modifier.isProtected(method.getModifiers())))
        .filter(Signatures::isVisible)
        .filter(method -> !OF_EVERY_OBJECT.contains(brief(method.getName() + parameters(method))))
        .toList();
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.<Class<?>>iterate(type, each -> each != null, Class::getSuperclass);
  }

  /** What the JDK's own types bring follows from the supertypes. */
  private static boolean isVisible(Member member) {
    boolean copyOfAHiddenParents =
        member instanceof Method method
            && method.isBridge()
            && Stream.of(method.getDeclaringClass().getDeclaredMethods())
                .noneMatch(other -> !other.isBridge() && other.getName().equals(method.getName()));
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (!member.isSynthetic() || copyOfAHiddenParents)
        && !isMarkedInternal((AnnotatedElement) member)
        && member.getDeclaringClass().getName().startsWith("naonav.");
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static boolean isOpen(Class<?> type) {
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible));
  }

  private static String modifiers(Member member) {
    int shown = member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC);
    return shown == 0 ? "" : Modifier.toString(shown) + " ";
  }

  private static String typeParameters(Class<?> type) {
    return type.getTypeParameters().length == 0 ? "" : "<" + list(type.getTypeParameters()) + ">";
  }

  private static String parameters(Executable called) {
    return "(" + list(called.getGenericParameterTypes()) + (called.isVarArgs() ? "...)" : ")");
  }

  private static String thrown(Executable called) {
    Type[] checked =
        Stream.of(called.getExceptionTypes())
            .filter(type -> !RuntimeException.class.isAssignableFrom(type))
            .toArray(Type[]::new);
    return checked.length == 0 ? "" : " throws " + list(checked);
  }

  private static String list(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static String brief(String fact) {
    return fact.replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
  }
}
