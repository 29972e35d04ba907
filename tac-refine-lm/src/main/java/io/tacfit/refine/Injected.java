package io.tacfit.refine;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/** The part of {@link Plugins} that loads Guice. */
final class Injected {
  private Injected() {}

  static Search search(String name) {
    return Words.lookUp(inject(binder -> {}, new Key<Map<String, Search>>() {}), "search", name);
  }

  static Refiner refiner(String name) {
    return Words.lookUp(inject(binder -> {}, new Key<Map<String, Refiner>>() {}), "refiner", name);
  }

  static <T> List<T> all(Class<T> type) {
    if (ServiceLoader.load(Module.class).stream().findAny().isEmpty()) {
      return List.of();
    }
    Set<?> bound =
        (Set<?>)
            inject(
                binder -> Multibinder.newSetBinder(binder, type),
                Key.get(com.google.inject.util.Types.setOf(type)));
    return bound.stream().map(type::cast).toList();
  }

  private static <T> T inject(Module own, Key<T> key) {
    // Guice's class generation uses an API that makes JDK 25 print a warning.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    try {
      List<Module> modules = new ArrayList<>(List.of(new FittingModule("auto", "varpro"), own));
      ServiceLoader.load(Module.class).forEach(modules::add);
      return Guice.createInjector(modules).getInstance(key);
    } catch (CreationException | ProvisionException | ServiceConfigurationError | LinkageError e) {
      throw new InputException("a plug-in could not be loaded: " + e.getMessage(), e);
    }
  }
}
