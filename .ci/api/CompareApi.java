import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiConstructor;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javassist.CtClass;
import javassist.CtMember;
import javassist.Modifier;
import javassist.NotFoundException;

/**
 * Prints what a release exported and a later build breaks, and exits with 1 if there is anything.
 *
 * <p>The arguments are the release's folder, the later build's, and the modules to compare. Each
 * folder holds MODULE.jar and MODULE.classpath.
 */
final class CompareApi {
  private final Set<String> breaks = new TreeSet<>();

  public static void main(String[] arguments) throws IOException {
    boolean broken = false;
    for (String module : List.of(arguments).subList(2, arguments.length)) {
      Build released = new Build(Path.of(arguments[0]), module);
      Build current = new Build(Path.of(arguments[1]), module);
      CompareApi comparison = new CompareApi();
      comparison.compareDescriptors(released, current);
      int types = comparison.compareTypes(released, current);
      comparison.breaks.forEach(what -> System.out.println("FAIL " + module + ": " + what));
      if (comparison.breaks.isEmpty()) {
        System.out.println("ok   " + module + " (exported types: " + types + ")");
      }
      broken |= !comparison.breaks.isEmpty();
    }
    System.exit(broken ? 1 : 0);
  }

  /** japicmp does not read module descriptors. */
  private void compareDescriptors(Build released, Build current) {
    Set<String> lost = released.promises();
    lost.removeAll(current.promises());
    lost.forEach(promise -> breaks.add("lost \"" + promise + "\""));
  }

  /** Returns the number of types that the release exported. */
  private int compareTypes(Build released, Build current) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(released.classPath());
    options.setNewClassPath(current.classPath());
    options.getFilters().getExcludes().add((ClassFilter) type -> isInternal(type.getName()));
    int types = 0;
    for (JApiClass type :
        new JarArchiveComparator(options).compare(released.archive(), current.archive())) {
      if (type.getOldClass().filter(CompareApi::isVisible).isPresent()) {
        types++;
        check(type);
      }
    }
    if (types == 0) {
      breaks.add("the release exports no types, so nothing was compared");
    }
    return types;
  }

  private void check(JApiClass type) {
    String name = type.getFullyQualifiedName();
    note(name, type);
    if (type.getNewClass().isEmpty()) {
      return;
    }
    note(name, type.getSuperclass());
    type.getInterfaces().forEach(each -> note(name + " as " + each.getFullyQualifiedName(), each));
    type.getConstructors().forEach(each -> note(name + parameters(each), each));
    type.getMethods().forEach(each -> note(name + "." + each.getName() + parameters(each), each));
    type.getFields().forEach(each -> note(name + "." + each.getName(), each));

    // japicmp overlooks sealing, and some changes of type arguments, such as a lost wildcard.
    if (isSealed(type.getNewClass().get()) && !isSealed(type.getOldClass().get())) {
      breaks.add(name + ": now sealed");
    }
    for (JApiConstructor each : type.getConstructors()) {
      checkGenerics(name + parameters(each), each.getOldConstructor(), each.getNewConstructor());
    }
    for (JApiMethod each : type.getMethods()) {
      String method = name + "." + each.getName() + parameters(each);
      checkGenerics(method, each.getOldMethod(), each.getNewMethod());
    }
  }

  private void checkGenerics(
      String name, Optional<? extends CtMember> released, Optional<? extends CtMember> current) {
    if (released.isPresent()
        && current.isPresent()
        && isAccessible(released.get().getModifiers())) {
      String signature = released.get().getGenericSignature();
      if (!Objects.equals(signature, current.get().getGenericSignature())) {
        breaks.add(name + ": generic signature changed");
      }
    }
  }

  private void note(String name, JApiCompatibility element) {
    if (element instanceof JApiHasAccessModifier member && wasHidden(member)) {
      return;
    }
    element.getCompatibilityChanges().stream()
        .filter(change -> !(change.isBinaryCompatible() && change.isSourceCompatible()))
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  /** japicmp lists members of every access, whatever its options say. */
  private static boolean wasHidden(JApiHasAccessModifier member) {
    return member
        .getAccessModifier()
        .getOldModifier()
        .filter(old -> old == AccessModifier.PRIVATE || old == AccessModifier.PACKAGE_PROTECTED)
        .isPresent();
  }

  private static String parameters(JApiBehavior behavior) {
    return behavior.getParameters().stream()
        .map(JApiParameter::getType)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static boolean isInternal(String name) {
    return (name + ".").contains(".internal.");
  }

  /** An enum is sealed as soon as a constant has a body, which no user can notice. */
  private static boolean isSealed(CtClass type) {
    return !type.isEnum() && type.getAttribute("PermittedSubclasses") != null;
  }

  private static boolean isAccessible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** A public type inside a package-private one is out of users' reach. */
  private static boolean isVisible(CtClass type) {
    try {
      CtClass outer = type.getDeclaringClass();
      return isAccessible(type.getModifiers()) && (outer == null || isVisible(outer));
    } catch (NotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private record Build(Path folder, String module) {
    Path jar() {
      return folder.resolve(module + ".jar");
    }

    JApiCmpArchive archive() {
      return new JApiCmpArchive(jar().toFile(), "n.a.");
    }

    List<String> classPath() throws IOException {
      String dependencies = Files.readString(folder.resolve(module + ".classpath")).strip();
      return List.of((jar() + File.pathSeparator + dependencies).split(File.pathSeparator));
    }

    /** Returns the lines of the descriptor on which a user's module may rely. */
    Set<String> promises() {
      ModuleDescriptor descriptor = ModuleFinder.of(jar()).findAll().iterator().next().descriptor();
      Set<String> promises = new TreeSet<>(Set.of("module " + descriptor.name()));
      if (descriptor.isAutomatic()) {
        descriptor.packages().forEach(name -> promises.add("exports " + name));
      }
      descriptor.exports().stream()
          .filter(exports -> !exports.isQualified())
          .forEach(exports -> promises.add("exports " + exports.source()));
      promises.removeIf(CompareApi::isInternal);
      for (Requires requires : descriptor.requires()) {
        if (requires.modifiers().contains(Requires.Modifier.TRANSITIVE)) {
          promises.add("requires transitive " + requires.name());
          if (!requires.modifiers().contains(Requires.Modifier.STATIC)) {
            promises.add("requires transitive " + requires.name() + " (not static)");
          }
        }
      }
      return promises;
    }
  }
}
