package org.ifcseal.plugin.guard;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.emf.IdEObject;
import org.bimserver.interfaces.objects.SExtendedData;
import org.bimserver.interfaces.objects.SPluginConfiguration;
import org.bimserver.interfaces.objects.SUserType;
import org.bimserver.models.store.ConcreteRevision;
import org.bimserver.models.store.ExtendedData;
import org.bimserver.models.store.ExtendedDataSchema;
import org.bimserver.models.store.NewService;
import org.bimserver.models.store.OAuthAuthorizationCode;
import org.bimserver.models.store.PluginConfiguration;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.Service;
import org.bimserver.models.store.StorePackage;
import org.bimserver.models.store.UserSettings;
import org.bimserver.shared.exceptions.UserException;
import org.bimserver.shared.meta.SDataBase;
import org.bimserver.webservices.InvalidTokenException;
import org.bimserver.webservices.NoTransactionException;
import org.bimserver.webservices.authorization.AnonymousAuthorization;
import org.ifcseal.plugin.host.ExtendedDataKind;
import org.ifcseal.plugin.host.PluginFolder;
import org.ifcseal.plugin.host.Rights;
import org.ifcseal.plugin.rules.RuleFiles;
import org.ifcseal.plugin.store.PluginHome;
import org.jspecify.annotations.Nullable;

/**
 * Who may make which call of the host's API. The host's own checks still follow.
 *
 * <p>Rights on a project are not listed call by call. Every id among the arguments is looked up,
 * and whatever it names must belong to the caller or to one of their projects.
 *
 * @param uploaders who uploaded each file
 */
record CallRules(Caller caller, Map<Long, Long> uploaders, Supplier<PluginHome> home) {
  private static final StorePackage STORE = StorePackage.eINSTANCE;

  /** What needs no login. Other servers call a remote service, with ids and tokens of their own. */
  private static final String[] FOR_ANYONE = {
    "AuthInterface\\.(requestPasswordChange|validateAccount)",
    "AdminInterface\\.get(ServerInfo|Version|LatestVersion|ServerStartTime|LastDatabaseReset)",
    "AdminInterface\\.getProtocolBuffersFile",
    "SettingsInterface\\.isAllowSelfRegistration",
    "PluginInterface\\.listAllWebModules",
    "(Meta|RemoteService|Notification)Interface\\..*"
  };

  /** What runs or fetches code, or changes the server for everyone. */
  private static final String[] FOR_ADMINISTRATORS = {
    "PluginInterface\\.(install.*|uninstall.*|updatePluginBundle|clearMavenCache)",
    "PluginInterface\\.(getPluginBundle|getPluginInformation|getAvailablePluginBundles)",
    "PluginInterface\\.([gs]etPluginSystemSettings|setDefaultWebModule|deleteModelChecker)",
    "ServiceInterface\\.(importData|updateModelChecker|validateModelChecker)",
    "SettingsInterface\\.set.*",
    "OAuthInterface\\.revokeApplication",
    "AdminInterface\\.setup"
  };

  /** What a client needs to draw the tree around a member's project. */
  private static final String ABOUT_THE_TREE =
      "ServiceInterface\\.(getProject(Small)?ByPoid|getSubProjects|getAllRelatedProjects"
          + "|undeleteProject)";

  private static final String COPIES = "ServiceInterface\\.(clone|branchTo.*)";
  private static final Set<String> NOT_IDS =
      Set.of("endPointId", "fileSize", "value", "values", "nrTriangles");

  void check(HostCall call) throws UserException, BimserverDatabaseException, IOException {
    boolean anonymous = caller.login() instanceof AnonymousAuthorization;
    if (call.is(FOR_ANYONE) || (anonymous && call.is("AuthInterface\\.(is|getAccess).*"))) {
      return;
    } else if (!anonymous && caller.user() == null) {
      throw new InvalidTokenException("This login has ended. Log in again.");
    } else if (call.is("ServiceInterface\\.addUser(WithPassword)?")) {
      checkNewUser(call);
      return;
    }
    require(!anonymous, "Authentication required for this call");
    if (!caller.isAdministrator()) {
      require(!call.is(FOR_ADMINISTRATORS), "Only an administrator may do this.");
      for (Map.Entry<String, Object> argument : call.arguments().entrySet()) {
        checkArgument(call, argument.getKey(), argument.getValue());
      }
      checkWriting(call);
    }
    if (call.is(COPIES)) {
      checkCopy(call);
    }
  }

  /** The host lets anyone add a user, and any user add an administrator. */
  private void checkNewUser(HostCall call) throws UserException {
    Object type = call.arguments().get("type");
    require(
        caller.isAdministrator()
            || ((type == SUserType.USER || type == SUserType.READ_ONLY)
                && caller
                    .server()
                    .getServerSettingsCache()
                    .getServerSettings()
                    .getAllowSelfRegistration()),
        "Only an administrator may add this user.");
  }

  private void checkArgument(HostCall call, String name, Object value)
      throws UserException, BimserverDatabaseException {
    if (name.equals("topicId")) {
      require(
          caller.mayUseTopic((Long) value) || followsOwnProject(call, (Long) value),
          "This download or check-in is another user's.");
    } else if (name.equals("tid")) {
      try {
        checkId(call, caller.server().getLongTransactionManager().get((Long) value).getPoid());
      } catch (NoTransactionException e) {
        throw new UserException(e);
      }
    } else if (!NOT_IDS.contains(name) && !call.is("ServiceInterface\\.userHas.*Rights")) {
      for (long oid : idsIn(value)) {
        checkId(call, oid);
      }
    }
  }

  private boolean followsOwnProject(HostCall call, long topic) {
    return call.is("NotificationRegistryInterface\\.(getProgress|(un)?registerProgressHandler)")
        && caller
            .projects()
            .map(
                each ->
                    caller
                        .server()
                        .getNotificationsManager()
                        .getProgressOnProjectTopics(each.getOid(), List.of()))
            .flatMap(Set::stream)
            .anyMatch(each -> each.getKey().getId() == topic);
  }

  private static List<Long> idsIn(Object value) {
    List<Long> ids = new ArrayList<>();
    if (value instanceof Long id) {
      ids.add(id);
    } else if (value instanceof Collection<?> many) {
      many.forEach(each -> ids.addAll(idsIn(each)));
    } else if (value instanceof SExtendedData data) {
      ids.addAll(
          List.of(data.getOid(), data.getFileId(), data.getRevisionId(), data.getProjectId()));
    } else if (value instanceof SPluginConfiguration plugin) {
      ids.addAll(List.of(plugin.getOid(), plugin.getSettingsId()));
    } else if (value instanceof SDataBase stored) {
      ids.add(stored.getOid());
    }
    return ids;
  }

  private void checkId(HostCall call, long oid) throws UserException, BimserverDatabaseException {
    Project project = projectOf(oid);
    if (project != null) {
      require(
          call.is(ABOUT_THE_TREE) ? caller.mayKnowOf(project) : caller.mayRead(project),
          "You have no rights on this project, or it was deleted.");
      if (call.is("ServiceInterface\\.download")) {
        caller.login().canDownload(oid);
      }
    } else if (caller.find(STORE.getExtendedData(), oid) != null
        || caller.find(STORE.getFile(), oid) != null) {
      require(
          caller.is(uploaders.getOrDefault(oid, -1L))
              || extendedData().anyMatch(each -> has(each, oid) || has(each.getFile(), oid)),
          "This belongs to none of your projects.");
    } else if (caller.find(STORE.getOAuthAuthorizationCode(), oid)
        instanceof OAuthAuthorizationCode code) {
      require(
          code.getUser() == null || caller.is(code.getUser().getOid()),
          "This authorization is another user's.");
    } else if (call.is("PluginInterface\\.((set|add|update|delete).*|getPluginSettings)")
        && oid > 0) {
      require(
          ownPlugins().anyMatch(each -> has(each, oid) || has(each.getSettings(), oid)),
          "These plugin settings are not yours.");
    }
  }

  private @Nullable Project projectOf(long oid) throws BimserverDatabaseException {
    if (caller.find(STORE.getProject(), oid) instanceof Project project) {
      return project;
    } else if (caller.find(STORE.getRevision(), oid) instanceof Revision revision) {
      return revision.getProject();
    } else if (caller.find(STORE.getConcreteRevision(), oid) instanceof ConcreteRevision part) {
      return part.getProject();
    } else if (caller.find(STORE.getService(), oid) instanceof Service service) {
      return service.getProject();
    }
    return caller.find(STORE.getNewService(), oid) instanceof NewService service
        ? service.getProject()
        : null;
  }

  private static boolean has(@Nullable IdEObject object, long oid) {
    return object != null && object.getOid() == oid;
  }

  /** A file does not know what it is attached to, so it is looked for from the projects. */
  private Stream<ExtendedData> extendedData() {
    return caller
        .projects()
        .flatMap(
            project ->
                Stream.concat(
                    project.getExtendedData().stream(),
                    project.getRevisions().stream()
                        .flatMap(each -> each.getExtendedData().stream())));
  }

  private Stream<PluginConfiguration> ownPlugins() {
    UserSettings settings = requireNonNull(caller.user()).getUserSettings();
    return Stream.<List<? extends PluginConfiguration>>of(
            settings.getSerializers(),
            settings.getDeserializers(),
            settings.getServices(),
            settings.getRenderEngines(),
            settings.getQueryEngines(),
            settings.getModelMergers(),
            settings.getModelCompares(),
            settings.getObjectIDMs())
        .flatMap(List::stream);
  }

  private void checkWriting(HostCall call) throws UserException, BimserverDatabaseException {
    require(
        Rights.mayWrite(requireNonNull(caller.user()))
            || !call.is(COPIES, "ServiceInterface\\.addExtendedDataTo.*"),
        "A read-only user may not do this.");
    // The host would open any address, and file: is the server's own disk.
    require(
        !call.is("ServiceInterface\\.checkinFromUrl.*")
            || String.valueOf(call.arguments().get("url")).matches("(?i)https?://.*"),
        "A check-in can be fetched only from an http or https address.");
    if (call.arguments().get("extendedData") instanceof SExtendedData data
        && caller.find(STORE.getExtendedDataSchema(), data.getSchemaId())
            instanceof ExtendedDataSchema schema) {
      require(
          Stream.of(ExtendedDataKind.values())
              .noneMatch(each -> each.schemaName().equals(schema.getName())),
          "Only IfcSeal attaches its records and reports.");
    }
  }

  /** A copy passes no deserializer. One in a new project falls under the default rules. */
  private void checkCopy(HostCall call)
      throws UserException, BimserverDatabaseException, IOException {
    RuleFiles rules = new RuleFiles(PluginFolder.of(caller.server()));
    for (String end : List.of("destPoid", "roid")) {
      Project project = call.arguments().get(end) instanceof Long oid ? projectOf(oid) : null;
      if (rules.of(project).rules().requireSignatures()) {
        String reason =
            "Signatures are required here, so a revision cannot be made by branch or clone."
                + " Download it with \"IFC (signed)\", and check that in with \"IFC (verified)\".";
        home.get()
            .audit()
            .add(
                "refusal",
                requireNonNull(caller.user()).getUsername(),
                project,
                Map.of("reason", reason));
        throw new UserException(reason);
      }
    }
  }

  private static void require(boolean allowed, String refusal) throws UserException {
    if (!allowed) {
      throw new UserException(refusal);
    }
  }
}
