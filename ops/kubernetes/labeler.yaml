# Optional, with the trainer: without them the workers serve the bundled model.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: takt-labeler
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: labeler}
  template:
    metadata:
      labels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: labeler}
    spec:
      containers:
        - name: takt
          args: [labeler]
          resources:
            requests: {cpu: 250m, memory: 3Gi}
            limits: {memory: 3Gi}
      volumes:
        - {name: home, emptyDir: {}}
