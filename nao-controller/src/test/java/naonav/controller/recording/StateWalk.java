package naonav.controller.recording;

import com.tngtech.archunit.thirdparty.org.objectweb.asm.ClassReader;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.ClassVisitor;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.Handle;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.MethodVisitor;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.Opcodes;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/**
 * Finds, from the compiled code alone, every class that an object can come to hold: through its
 * fields, their type arguments, and every implementation of each.
 */
final class StateWalk {
  /** Each class that was reached, with its fields that are not transient. */
  final SortedMap<String, List<String>> fields = new TreeMap<>();

  /** What could not be saved, each with the field that holds it. */
  final List<String> faults = new ArrayList<>();

  private final List<Class<?>> code;
  private final Map<String, Set<String>> lambdaMakers = new HashMap<>();
  private final Map<String, String> unsavedCollections = new HashMap<>();
  private final Set<Class<?>> held = new HashSet<>();

  StateWalk(Class<?> root, List<Class<?>> code) throws IOException {
    this.code = code;
    for (Class<?> type : code) {
      new ClassReader(type.getName()).accept(new Scan(type.getName()), ClassReader.SKIP_DEBUG);
    }
    reach(root, "the root");
  }

  private void reach(Type type, String holder) {
    if (type instanceof ParameterizedType generic) {
      reach(generic.getRawType(), holder);
      if (!generic.getTypeName().startsWith("java.util.function.")) {
        Arrays.stream(generic.getActualTypeArguments()).forEach(each -> reach(each, holder));
      }
    } else if (type instanceof WildcardType wildcard) {
      reach(wildcard.getUpperBounds()[0], holder);
    } else if (type instanceof GenericArrayType array) {
      reach(array.getGenericComponentType(), holder);
    } else if (type instanceof Class<?> plain && plain.isArray()) {
      Class<?> element = plain.getComponentType();
      reach(element, holder);
      if (element.isInterface()) {
        fields.put(element.getName(), List.of()); // The array's class names it.
      }
    } else if (type instanceof Class<?> plain && !plain.isPrimitive()) {
      hold(plain, holder);
    }
  }

  private void hold(Class<?> type, String holder) {
    if (!code.contains(type) && type != RandomGenerator.class) {
      boolean container =
          Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
      if (!SavedState.PLAIN.matcher(type.getName()).matches()
          && !(type.isInterface() && (container || type.getName().startsWith("org.ejml.")))) {
        faults.add(holder + " holds a " + type.getName());
      }
    } else if (held.add(type)) {
      for (Class<?> kind : code) {
        if (type.isAssignableFrom(kind) && lambdaMakers.containsKey(kind.getName())) {
          lambdaMakers
              .get(kind.getName())
              .forEach(maker -> faults.add(holder + " may hold a lambda of " + maker));
        } else if (type.isAssignableFrom(kind) && !kind.isInterface()) {
          open(kind);
        }
      }
    }
  }

  private void open(Class<?> type) {
    List<String> names = new ArrayList<>();
    if (fields.putIfAbsent(type.getName(), names) != null || Enum.class.isAssignableFrom(type)) {
      return;
    }
    if (code.contains(type.getSuperclass())) {
      open(type.getSuperclass());
    }
    for (Field field : type.getDeclaredFields()) {
      if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
        String name = type.getName() + "." + field.getName();
        names.add(field.getName());
        if (unsavedCollections.containsKey(name)) {
          faults.add(name + " holds the result of " + unsavedCollections.get(name));
        }
        reach(field.getGenericType(), name);
      }
    }
    names.sort(null);
  }

  /**
   * Notes the lambdas that a class makes, and the JDK's collections that go straight to a field.
   */
  private final class Scan extends ClassVisitor {
    private final String scanned;

    Scan(String scanned) {
      super(Opcodes.ASM9);
      this.scanned = scanned;
    }

    @Override
    public MethodVisitor visitMethod(int flags, String name, String type, String sign, String[] e) {
      return new MethodVisitor(Opcodes.ASM9) {
        private String unsaved;

        @Override
        public void visitInvokeDynamicInsn(String call, String type, Handle how, Object... rest) {
          if (how.getOwner().endsWith("LambdaMetafactory")) {
            String made = type.substring(type.indexOf(')') + 2, type.length() - 1);
            lambdaMakers
                .computeIfAbsent(made.replace('/', '.'), none -> new HashSet<>())
                .add(scanned);
          }
        }

        @Override
        public void visitMethodInsn(int op, String owner, String call, String type, boolean face) {
          String called = owner.replace('/', '.') + "." + call;
          boolean ordered = call.equals("<init>") && type.contains("Ljava/util/Comparator;");
          boolean other =
              called.matches(
                  "java\\.util\\.(Enum(Map|Set)\\..*|(LinkedList|\\w+HashMap(?<!LinkedHashMap))\\.<init>|Arrays\\.asList"
                      + "|\\w+\\.(subList|keySet|values)|Collections\\.(?!empty|unmodifiable(Sorted)?Map).*)");
          unsaved = other || (ordered && owner.startsWith("java/")) ? called : null;
        }

        @Override
        public void visitVarInsn(int op, int variable) {
          unsaved = null;
        }

        @Override
        public void visitFieldInsn(int op, String owner, String field, String type) {
          if (op == Opcodes.PUTFIELD && unsaved != null && type.startsWith("Ljava/util/")) {
            unsavedCollections.put(owner.replace('/', '.') + "." + field, unsaved);
          }
          unsaved = null;
        }
      };
    }
  }
}
