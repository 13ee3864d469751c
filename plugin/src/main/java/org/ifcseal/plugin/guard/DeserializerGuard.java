package org.ifcseal.plugin.guard;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.bimserver.BimServer;
import org.bimserver.plugins.PluginBundle;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.PluginManager;
import org.bimserver.plugins.PluginSourceType;
import org.bimserver.plugins.deserializers.StreamingDeserializerPlugin;
import org.ifcseal.IfcSealException;
import org.ifcseal.plugin.host.PluginFolder;
import org.ifcseal.plugin.rules.RuleFiles;
import org.ifcseal.plugin.rules.TrustFolder;
import org.ifcseal.plugin.store.PluginHome;

/**
 * Guards the server's other deserializers while any project requires signatures.
 *
 * <p>BIMserver finds a check-in's deserializer by walking its table of plugins for the first
 * enabled one with an identifier. This set goes first in that table, and offers a stand-in for
 * every other deserializer. It is computed on each walk. So it holds from the instant that the
 * policy changes, in whatever order plugins load, and for a deserializer installed later. Nothing
 * is disabled or stored, so removing this plugin gives the others back.
 */
public final class DeserializerGuard extends AbstractSet<PluginContext> {
  private final PluginManager plugins;
  private final PluginBundle own;
  private final Path folder;
  private final Supplier<PluginHome> home;

  private DeserializerGuard(BimServer server, PluginBundle own, Supplier<PluginHome> home) {
    this.plugins = server.getPluginManager();
    this.own = own;
    this.home = home;
    this.folder = PluginFolder.of(server);
  }

  /** Puts the guard in place, and returns what removes it. */
  public static Closeable install(BimServer server, PluginBundle own, Supplier<PluginHome> home)
      throws ReflectiveOperationException {
    Field field = HostField.of(PluginManager.class, "implementations");
    Map<Object, Object> table = new LinkedHashMap<>();
    // This key is no plugin interface, so listings by interface pass the stand-ins over.
    table.put(DeserializerGuard.class, new DeserializerGuard(server, own, home));
    table.putAll((Map<?, ?>) field.get(server.getPluginManager()));
    field.set(server.getPluginManager(), table);
    return () -> table.put(DeserializerGuard.class, Set.of());
  }

  private List<PluginContext> standIns() {
    List<PluginContext> others = new ArrayList<>(plugins.getAllDeserializerPlugins(false).keySet());
    others.addAll(plugins.getAllStreamingDeserializerPlugins(false).keySet());
    List<PluginContext> standIns = new ArrayList<>();
    for (PluginContext other : others) {
      try {
        if (!own.equals(other.getPluginBundle())) {
          standIns.add(new StandIn(other));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return standIns;
  }

  @Override
  public Iterator<PluginContext> iterator() {
    return standIns().iterator();
  }

  @Override
  public int size() {
    return standIns().size();
  }

  private final class StandIn extends PluginContext {
    StandIn(PluginContext other) throws IOException {
      super(
          plugins,
          own,
          StreamingDeserializerPlugin.class,
          other.getClassLoader(),
          PluginSourceType.INTERNAL,
          other.getDescription(),
          other.getLocation(),
          new GuardedDeserializer.Offer(other.getPlugin(), home),
          other.getClassLocation(),
          Set.of(),
          other.getIdentifier());
    }

    @Override
    public boolean isEnabled() {
      try {
        RuleFiles rules = new RuleFiles(folder);
        new TrustFolder(folder).read();
        return rules.anyRequireSignatures();
      } catch (IfcSealException e) {
        return true; // a damaged configuration lets nothing through
      }
    }
  }
}
