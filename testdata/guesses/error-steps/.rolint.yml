dialect: postgres
