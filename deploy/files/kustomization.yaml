# The volume of a service that works on other systems' files. services/NAME gives it its name.
resources: [claim.yaml]
