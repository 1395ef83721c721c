# What every service has. services/NAME gives it its name, image and NATS password.
resources: [service.yaml]
