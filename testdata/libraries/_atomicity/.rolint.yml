dialect: postgres
enable: [atomicity/race]
