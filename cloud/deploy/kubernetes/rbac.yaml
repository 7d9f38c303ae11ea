# What the coordinator may do. Nodes get no token.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: winnow-coordinator
  namespace: winnow
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: winnow-coordinator
  namespace: winnow
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [create, list, delete]
  - apiGroups: [""]
    resources: [pods/log] # to say why a node failed
    verbs: [get]
  - apiGroups: [""]
    resources: [secrets]
    verbs: [create]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: winnow-coordinator
  namespace: winnow
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: winnow-coordinator
subjects:
  - kind: ServiceAccount
    name: winnow-coordinator
    namespace: winnow
