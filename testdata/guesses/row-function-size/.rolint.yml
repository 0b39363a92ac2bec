enable: [readonlywrite/lostupdate]
