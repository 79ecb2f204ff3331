# Every pod, ready or not, for Prometheus to find by name.
apiVersion: v1
kind: Service
metadata:
  name: takt
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: takt}
  ports:
    - {name: http, port: 8080}
---
# The live page. Any planner shows all machines.
apiVersion: v1
kind: Service
metadata:
  name: takt-web
spec:
  selector: {app.kubernetes.io/name: takt, app.kubernetes.io/component: planner}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: takt-planner
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: planner}
