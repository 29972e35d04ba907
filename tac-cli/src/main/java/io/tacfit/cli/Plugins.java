package io.tacfit.cli;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.text.Words;
import io.tacfit.refine.FittingModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds searches and refiners in the Guice modules that jars on the class path provide. */
final class Plugins {
  private Plugins() {}

  static Search search(String name) {
    return named(new Key<Map<String, Search>>() {}, "search", name);
  }

  static Refiner refiner(String name) {
    return named(new Key<Map<String, Refiner>>() {}, "refiner", name);
  }

  private static <T> T named(Key<Map<String, T>> key, String kind, String name) {
    // Guice's class generation uses an API that makes JDK 25 print a warning.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    Map<String, T> bound;
    try {
      List<Module> modules = new ArrayList<>(List.of(new FittingModule("auto", "varpro")));
      ServiceLoader.load(Module.class).forEach(modules::add);
      bound = Guice.createInjector(modules).getInstance(key);
    } catch (CreationException | ProvisionException | ServiceConfigurationError | LinkageError e) {
      throw new InputException("a plug-in could not be loaded: " + e.getMessage(), e);
    }
    return Words.lookUp(bound, kind, name);
  }
}
